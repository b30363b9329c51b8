package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;

/** The builtin {@code range}. It adds the step repeatedly, and stops before the end. */
final class BoomerangRanges {
  private BoomerangRanges() {}

  static Object list(Run run, Object start, Object end, Object step) {
    Object items = items(run, start, end, step);
    return items instanceof RangeCursor cursor ? cursor.toSequence(run) : items;
  }

  /** A cursor if the range can be counted in integers, and otherwise a list. */
  static Object items(Run run, Object start, Object end, Object step) {
    if (end == BoomerangLibrary.ABSENT) {
      return items(run, 0L, start, step);
    }
    BoomerangValues.number(start, "start");
    BoomerangValues.number(end, "end");
    if (Arithmetic.isZero(BoomerangValues.number(step, "step"))) {
      throw new ScriptError("step cannot be 0");
    }
    int direction = Arithmetic.compareNumbers(end, start);
    if (direction == 0 || direction == Arithmetic.UNORDERED) {
      return Sequence.withCapacity(run, 0);
    }
    if (Arithmetic.compareNumbers(step, 0L) != direction) {
      throw new ScriptError(
          direction < 0
              ? "step value must be negative if start value is greater than end value"
              : "step value must be positive if start value is less than end value");
    }
    Object bound = direction > 0 ? Rounding.ceil(run, end) : Rounding.floor(run, end);
    if (start instanceof Long first && step instanceof Long stride && bound instanceof Long limit) {
      return new RangeCursor(first, stride, Intervals.count(first, limit - direction, stride));
    }
    return sums(run, start, end, step, direction);
  }

  private static Sequence sums(Run run, Object start, Object end, Object step, int direction) {
    double estimate =
        Arithmetic.toDouble(Arithmetic.quotient(run, Arithmetic.difference(run, end, start), step));
    Sequence list = Sequence.withCapacity(run, (long) (estimate + 2));
    Object value = start;
    while (Arithmetic.compareNumbers(end, value) == direction) {
      run.step(1);
      list.append(run, value);
      Object next = Arithmetic.sum(run, value, step);
      if (Arithmetic.compareNumbers(next, value) == 0) {
        throw new ScriptError(
            "step is too small to advance from " + BoomerangPrinter.number(value));
      }
      value = next;
    }
    return list;
  }
}
