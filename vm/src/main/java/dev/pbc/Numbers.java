package dev.pbc;

/** What a script uses for each number that is not a 64-bit integer. */
public enum Numbers {
  /** Doubles, unless the script asks for decimals with the comment {@code numbers: decimal}. */
  BINARY,
  /** Exact decimals of 34 digits, as money needs. A host gets them as {@code BigDecimal}s. */
  DECIMAL
}
