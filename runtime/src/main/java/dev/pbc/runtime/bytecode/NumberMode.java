package dev.pbc.runtime.bytecode;

/** What a script uses for each number that is not a 64-bit integer. */
public enum NumberMode {
  /** A {@code Double}. */
  BINARY,
  /** A {@code BigDecimal} of at most 34 digits. */
  DECIMAL
}
