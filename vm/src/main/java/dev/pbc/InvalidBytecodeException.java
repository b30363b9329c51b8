package dev.pbc;

/**
 * Bytes that are not a {@code .pbc} file which this version may run. The message says whether they
 * are foreign, truncated, damaged or newer, or fail verification.
 */
public final class InvalidBytecodeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  InvalidBytecodeException(String message) {
    super(message);
  }
}
