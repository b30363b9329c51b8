package dev.pbc.compiler.syntax;

import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the errors of one pass over a script, in order and at most one for each position. */
public final class Diagnostics {
  /** The pass stops after this many errors, since nobody would read more. */
  public static final int MAX_ERRORS = 50;

  private final Source source;
  private final List<SyntaxError> errors = new ArrayList<>();

  private final Scanner scanner;

  /** The scanner tells how far each faulty token reaches. */
  public Diagnostics(Scanner scanner) {
    this.source = scanner.source;
    this.scanner = scanner;
  }

  public void report(int offset, String message) {
    report(offset, message, null);
  }

  /**
   * Records an error and lets the pass go on.
   *
   * @throws CompileError if it is the last that will be recorded
   */
  public void report(int offset, String message, @Nullable String hint) {
    report(new SyntaxError(offset, message, hint, false));
  }

  void report(SyntaxError error) {
    insert(error);
    if (errors.size() >= MAX_ERRORS) {
      throw toCompileError();
    }
  }

  public boolean isEmpty() {
    return errors.isEmpty();
  }

  /** Ends a pass: throws a {@link CompileError} if anything was reported. */
  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw toCompileError();
    }
  }

  /** All errors so far, and one after which the pass cannot go on. */
  CompileError endWith(SyntaxError error) {
    insert(error);
    return toCompileError();
  }

  private void insert(SyntaxError error) {
    int index = errors.size();
    while (index > 0 && errors.get(index - 1).offset() > error.offset()) {
      index--;
    }
    if (index == 0 || errors.get(index - 1).offset() != error.offset()) {
      errors.add(index, error);
    }
  }

  CompileError toCompileError() {
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (SyntaxError error : errors) {
      Extents.Span span = error.span != null ? error.span : scanner.spanAt(error.offset());
      diagnostics.add(
          new Diagnostic(
              source.position(error.offset()),
              error.message(),
              error.hint(),
              source.range(Math.min(span.start(), error.offset()), span.end()),
              null));
    }
    return new CompileError(diagnostics, errors.size() == 1 && errors.get(0).endedEarly());
  }
}
