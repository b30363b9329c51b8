package dev.pbc;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A script does not compile. It describes the first error; any further ones are its {@link
 * #getSuppressed suppressed} exceptions. It has a call stack only if the script was being imported.
 */
public final class SyntaxException extends PbcException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable CompileError original;

  SyntaxException(CompileError error, List<Failure.Call> trace) {
    this(error.first(), trace, error);
    for (Diagnostic further : error.diagnostics().subList(1, error.diagnostics().size())) {
      addSuppressed(new SyntaxException(further, trace, null));
    }
  }

  private SyntaxException(
      Diagnostic diagnostic, List<Failure.Call> trace, @Nullable CompileError original) {
    super(diagnostic.position(), diagnostic.message(), diagnostic.hint(), trace, null);
    this.original = original;
  }

  /**
   * Returns the compiler's own error. After deserialisation that is gone, and this exception is
   * returned.
   */
  RuntimeException original() {
    return original != null ? original : this;
  }
}
