package dev.pbc.runtime.lib.json;

import java.util.Objects;

/**
 * A text that is not JSON, or a value that JSON cannot hold. The caller words the rest of the
 * error.
 */
public final class JsonException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;

  JsonException(String reason, int line, int column) {
    super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.line = line;
    this.column = column;
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }

  /** From 1, in the text that was read. It is 0 for a fault in writing. */
  public int line() {
    return line;
  }

  /** From 1, in code points. */
  public int column() {
    return column;
  }
}
