package dev.pbc.runtime.lib.regex;

/** Says what is wrong with a pattern and where. {@link Regex} turns it into a script error. */
final class InvalidPatternException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int offset;

  /** The offset counts the code points of the pattern before the fault. */
  InvalidPatternException(String reason, int offset) {
    super(reason, null, false, false);
    this.offset = offset;
  }

  /** For what is valid in PCRE, but left out here. */
  static InvalidPatternException unsupported(String feature, int offset) {
    return new InvalidPatternException(feature + " is not supported", offset);
  }

  String describe() {
    return "Invalid regex: " + getMessage() + " (at offset " + offset + " of the pattern)";
  }
}
