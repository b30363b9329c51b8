package dev.pbc.runtime.lib.collections;

import dev.pbc.runtime.meter.Meter;

/**
 * A stable sort. The JDK's own is not used for two reasons: it throws if a script's order is
 * inconsistent, and its number of comparisons, and so of steps, may change between versions of
 * Java.
 */
public final class MergeSort {
  /** An order, which need not be consistent. */
  @FunctionalInterface
  public interface Order {
    /** Whether the first item belongs after the second. */
    boolean isAfter(Object first, Object second);
  }

  private MergeSort() {}

  /**
   * Returns the indexes of the items in sorted order. It charges the steps; the caller charges for
   * two {@code int} arrays of that length.
   */
  public static int[] sortedIndexes(Meter meter, Object[] items, Order order) {
    int size = items.length;
    int[] from = new int[size];
    int[] to = new int[size];
    for (int index = 0; index < size; index++) {
      from[index] = index;
    }
    // Each pass merges pairs of sorted runs into runs of twice the length.
    for (long length = 1; length < size; length *= 2) {
      for (long start = 0; start < size; start += 2 * length) {
        int middle = (int) Math.min(start + length, size);
        int end = (int) Math.min(start + 2 * length, size);
        int left = (int) start;
        int right = middle;
        for (int out = left; out < end; out++) {
          meter.step(1);
          boolean takesRight =
              left == middle
                  || (right < end && order.isAfter(items[from[left]], items[from[right]]));
          to[out] = takesRight ? from[right++] : from[left++];
        }
      }
      int[] merged = to;
      to = from;
      from = merged;
    }
    return from;
  }
}
