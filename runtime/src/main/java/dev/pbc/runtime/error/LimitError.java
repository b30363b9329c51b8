package dev.pbc.runtime.error;

/** Thrown when the sandbox stops a run. No handler or finalizer of the script sees it. */
public final class LimitError extends Failure {
  private static final long serialVersionUID = 1L;

  /** Which limit was reached. */
  public enum Kind {
    STEPS,
    MEMORY,
    DEPTH,
    OUTPUT,
    TIME,
    CANCELLED
  }

  private final Kind kind;

  public LimitError(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
