package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;

/** The builtin {@code range}. It includes the last value, and keeps only whole values. */
final class FiricRanges {
  private FiricRanges() {}

  static Object array(Run run, Object first, Object last, Object step) {
    Object items = items(run, first, last, step);
    return items instanceof RangeCursor cursor ? cursor.toSequence(run) : items;
  }

  /** A cursor if the range can be counted in integers, and otherwise an array. */
  static Object items(Run run, Object first, Object last, Object step) {
    if (last == FiricLibrary.ABSENT) {
      return items(run, 1L, first, step);
    }
    Object from = Arithmetic.integerIfWhole(FiricValues.number(first));
    FiricValues.number(last);
    Object stride = Arithmetic.integerIfWhole(FiricValues.number(step));
    if (Arithmetic.isZero(stride)) {
      throw new ScriptError("the step of a range cannot be 0");
    }
    if (from instanceof Long start && stride instanceof Long by) {
      int side = Arithmetic.compareNumbers(start, last);
      boolean empty = side == Arithmetic.UNORDERED || side == Long.signum(by);
      long end = Arithmetic.toLong(by > 0 ? Rounding.floor(run, last) : Rounding.ceil(run, last));
      return new RangeCursor(start, by, empty ? 0 : Intervals.count(start, end, by));
    }
    return wholeValues(
        run,
        Arithmetic.toReal(run, from),
        Arithmetic.toReal(run, last),
        Arithmetic.toReal(run, stride));
  }

  private static Sequence wholeValues(Run run, Object first, Object last, Object step) {
    // Paid in advance, so that a vast range fails at once even if few of its values are whole.
    long count =
        Arithmetic.toLong(Arithmetic.quotient(run, Arithmetic.difference(run, last, first), step));
    run.step(Math.max(0, Math.min(Budget.UNLIMITED, count)));
    Sequence array = Sequence.withCapacity(run, 0);
    int shortOfLast = Arithmetic.compareNumbers(step, 0L) == 1 ? -1 : 1;
    Object value = first;
    for (int side = Arithmetic.compareNumbers(value, last);
        side == 0 || side == shortOfLast;
        side = Arithmetic.compareNumbers(value, last)) {
      run.step(1);
      if (Arithmetic.isWholeNumber(value)) {
        array.append(run, Arithmetic.integerIfWhole(value));
      }
      if (side == 0) {
        break;
      }
      Object next = Arithmetic.sum(run, value, step);
      if (Arithmetic.compareNumbers(next, value) == 0) {
        throw new ScriptError("the step of this range is too small to advance it");
      }
      value = next;
    }
    return array;
  }
}
