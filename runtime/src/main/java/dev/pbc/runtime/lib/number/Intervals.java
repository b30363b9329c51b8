package dev.pbc.runtime.lib.number;

import java.util.SplittableRandom;

/** Intervals of integers that include both ends. The length of one may not fit in a signed long. */
public final class Intervals {
  private Intervals() {}

  /**
   * Counts the values {@code first}, {@code first + step}, ... that do not pass {@code last}. The
   * count saturates at the largest long. The step must not be zero.
   */
  public static long count(long first, long last, long step) {
    if (step > 0 ? first > last : first < last) {
      return 0;
    }
    long strides = Long.divideUnsigned(step > 0 ? last - first : first - last, Math.abs(step));
    return strides < 0 || strides == Long.MAX_VALUE ? Long.MAX_VALUE : strides + 1;
  }

  /** A uniform choice. Requires {@code low <= high}. */
  public static long random(SplittableRandom random, long low, long high) {
    if (high < Long.MAX_VALUE) {
      return random.nextLong(low, high + 1);
    }
    return low > Long.MIN_VALUE ? random.nextLong(low - 1, high) + 1 : random.nextLong();
  }
}
