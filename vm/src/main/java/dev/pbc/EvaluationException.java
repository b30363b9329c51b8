package dev.pbc;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A script failed with an error that it did not catch, or did not give the host what was asked of
 * it. If the error came from the host's own code, that exception is the {@link #getCause cause}.
 */
public final class EvaluationException extends PbcException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable ScriptError original;
  private final transient @Nullable Context context;

  EvaluationException(Position position, String reason, ScriptError error, Context context) {
    super(position, reason, error.hint(), error.trace(), error.getCause());
    this.original = error;
    this.context = context;
  }

  /**
   * Returns the script's own error if this exception is passing back into the context that raised
   * it. Otherwise returns this exception.
   */
  RuntimeException returningTo(Context target) {
    return context == target && original != null ? original : this;
  }
}
