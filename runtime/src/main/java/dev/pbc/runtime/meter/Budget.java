package dev.pbc.runtime.meter;

/**
 * The limits of one run.
 *
 * @param depth how many script calls may be active
 * @param outputBytes counted in UTF-8
 */
public record Budget(
    long steps, long bytes, int depth, long outputBytes, long timeoutNanos, JavaStack javaStack) {

  /** Stands for no limit, and leaves room to add to it without overflow. */
  public static final long UNLIMITED = Long.MAX_VALUE / 4;

  /** No limit but a depth that ends runaway recursion. */
  public static final Budget NONE =
      new Budget(UNLIMITED, UNLIMITED, 250_000, UNLIMITED, UNLIMITED, JavaStack.SMALL);

  /** The API's defaults: far more than a business rule needs, and little for a service to lose. */
  public static final Budget SANDBOX =
      new Budget(100_000_000, 64 << 20, 10_000, 1 << 20, 5_000_000_000L, JavaStack.SMALL);
}
