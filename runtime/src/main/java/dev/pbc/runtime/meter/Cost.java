package dev.pbc.runtime.meter;

/** The price list, in bytes: what a 64-bit JVM with compressed references needs, rounded up. */
public final class Cost {
  /** A string, table, list, closure or instance, with the header of its backing array. */
  public static final int OBJECT = 48;

  /** A place for a value. Numbers are never charged, so the place pays for a boxed one. */
  public static final int SLOT = 24;

  /** A place in a short-lived array of values that exist already. */
  public static final int REFERENCE = 4;

  /** What a table entry needs beyond its value: the key's slot and its share of the buckets. */
  public static final int KEY = 48;

  /** A captured variable, with the cell that it may live in. */
  public static final int CAPTURE = 40;

  /** An error that a handler has caught, with its message and its trace at full length. */
  public static final int CAUGHT_ERROR = 256;

  private Cost() {}
}
