package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;

/** The positions from {@code from} to just before {@code to}. */
record Span(int from, int to) {
  /** What an offset and a length pick out of so many items; negative ones count from the end. */
  static Span of(Run run, String function, int size, Object offset, Object length) {
    long start = Parameters.integer(run, function, "offset", offset);
    long count = length == Nil.NIL ? size : Parameters.integer(run, function, "length", length);
    long from = start < 0 ? Math.max(0, size + start) : Math.min(start, size);
    long to = count < 0 ? Math.max(from, size + count) : from + Math.min(count, size - from);
    return new Span((int) from, (int) to);
  }
}
