package dev.pbc.runtime.lib.regex;

import java.util.Arrays;

/**
 * Collects ranges of code points into a sorted array that can be searched. A range is one {@code
 * long} with its first member in the high half, so that sorting the numbers sorts the ranges.
 */
final class CodePointRanges {
  private static final long[] NONE = {};

  private long[] ranges = NONE;
  private int size;

  void add(int first, int last) {
    if (size == ranges.length) {
      ranges = Arrays.copyOf(ranges, Math.max(2, 2 * size));
    }
    ranges[size++] = pack(first, last);
  }

  void addAll(long[] others) {
    for (long range : others) {
      add(first(range), last(range));
    }
  }

  /** Adds every code point that is in none of the given ranges. */
  void addGaps(long[] merged) {
    int next = 0;
    for (long range : merged) {
      if (next < first(range)) {
        add(next, first(range) - 1);
      }
      next = last(range) + 1;
    }
    if (next <= Character.MAX_CODE_POINT) {
      add(next, Character.MAX_CODE_POINT);
    }
  }

  /** Returns the ranges added so far in order, with those that touch joined. */
  long[] merged() {
    if (size == 0) {
      return NONE;
    }
    long[] sorted = Arrays.copyOf(ranges, size);
    Arrays.sort(sorted);
    int top = 0;
    for (long range : sorted) {
      if (first(range) > last(sorted[top]) + 1) {
        sorted[++top] = range;
      } else if (last(range) > last(sorted[top])) {
        sorted[top] = pack(first(sorted[top]), last(range));
      }
    }
    return Arrays.copyOf(sorted, top + 1);
  }

  static boolean contains(long[] merged, int c) {
    // No range ends this high, so the search always reports a gap.
    int firstAbove = -Arrays.binarySearch(merged, pack(c, Integer.MAX_VALUE)) - 1;
    return firstAbove > 0 && c <= last(merged[firstAbove - 1]);
  }

  private static long pack(int first, int last) {
    return (long) first << 32 | last;
  }

  private static int first(long range) {
    return (int) (range >>> 32);
  }

  private static int last(long range) {
    return (int) range;
  }
}
