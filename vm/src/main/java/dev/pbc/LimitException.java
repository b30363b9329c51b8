package dev.pbc;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.source.Position;

/**
 * A run was stopped, at one of its {@link Limits} or on request. Nothing in the script could catch
 * it or run after it. The context can be used again; its variables are as the script left them.
 */
public final class LimitException extends PbcException {
  private static final long serialVersionUID = 1L;

  /** Why a run was stopped. */
  public enum Kind {
    /** It took too many steps. */
    STEPS,
    /** It needed too much memory, or the Java heap was full. */
    MEMORY,
    /** Its calls, or a value, were nested too deeply. */
    DEPTH,
    /** It printed too much. */
    OUTPUT,
    /** It took too long. */
    TIME,
    /** {@link Context#cancel} was called, or the thread was interrupted. */
    CANCELLED
  }

  private final Kind kind;

  LimitException(Position position, LimitError limit) {
    super(position, limit.getMessage(), null, limit.trace(), null);
    kind = Kind.valueOf(limit.kind().name());
  }

  /** Returns why the run was stopped. */
  public Kind kind() {
    return kind;
  }
}
