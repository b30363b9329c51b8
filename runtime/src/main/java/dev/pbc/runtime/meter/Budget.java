package dev.pbc.runtime.meter;

/**
 * The limits of one run.
 *
 * @param bytes how much it may allocate in all, garbage included
 * @param heldBytes how much it may hold at once
 * @param depth how many script calls may be active
 * @param outputBytes counted in UTF-8
 */
public record Budget(
    long steps,
    long bytes,
    long heldBytes,
    int depth,
    long outputBytes,
    long timeoutNanos,
    JavaStack javaStack) {

  /** Stands for no limit, and leaves room to add to it without overflow. */
  public static final long UNLIMITED = Long.MAX_VALUE / 4;

  /** No limit but a depth that ends runaway recursion. */
  public static final Budget NONE =
      new Budget(UNLIMITED, UNLIMITED, 250_000, UNLIMITED, UNLIMITED, JavaStack.SMALL);

  /** The API's defaults: far more than a business rule needs, and little for a service to lose. */
  public static final Budget SANDBOX =
      new Budget(
          100_000_000, UNLIMITED, 64 << 20, 10_000, 1 << 20, 5_000_000_000L, JavaStack.SMALL);

  /** A budget that limits no memory but what is allocated. */
  public Budget(
      long steps, long bytes, int depth, long outputBytes, long timeoutNanos, JavaStack javaStack) {
    this(steps, bytes, UNLIMITED, depth, outputBytes, timeoutNanos, javaStack);
  }

  public boolean limitsHeld() {
    return heldBytes < UNLIMITED;
  }

  /** The tighter of the two limits on memory. */
  public long memoryBytes() {
    return Math.min(bytes, heldBytes);
  }
}
