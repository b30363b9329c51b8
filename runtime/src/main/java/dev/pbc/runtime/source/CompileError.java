package dev.pbc.runtime.source;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A script does not compile. That is the script's fault, so there is no Java stack trace. */
@SuppressWarnings("serial") // The API translates it; it never leaves the process.
public final class CompileError extends RuntimeException {
  private final List<Diagnostic> diagnostics;
  private final boolean incomplete;
  private final @Nullable Supplier<@Nullable Unclosed> unclosed;

  public CompileError(Position position, String message, @Nullable String hint) {
    this(new Diagnostic(position, message, hint));
  }

  public CompileError(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public CompileError(List<Diagnostic> diagnostics) {
    this(diagnostics, false);
  }

  /** Takes at least one diagnostic, in source order. */
  public CompileError(List<Diagnostic> diagnostics, boolean incomplete) {
    this(diagnostics, incomplete, null);
  }

  private CompileError(
      List<Diagnostic> diagnostics,
      boolean incomplete,
      @Nullable Supplier<@Nullable Unclosed> unclosed) {
    super(diagnostics.get(0).toString(), null, false, false);
    this.diagnostics = List.copyOf(diagnostics);
    this.incomplete = incomplete;
    this.unclosed = unclosed;
  }

  /** Returns the same error with a way to compute {@link #unclosed} on demand. */
  public CompileError withUnclosed(Supplier<@Nullable Unclosed> search) {
    return new CompileError(diagnostics, incomplete, search);
  }

  /** Every fault found, in source order; never empty. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public Diagnostic first() {
    return diagnostics.get(0);
  }

  /** Whether the only fault is that the text ends too early, so that more of it might help. */
  public boolean isIncomplete() {
    return incomplete;
  }

  /** What the text leaves open at its end, whatever faults come before; null if nothing. */
  public @Nullable Unclosed unclosed() {
    return unclosed == null ? null : unclosed.get();
  }
}
