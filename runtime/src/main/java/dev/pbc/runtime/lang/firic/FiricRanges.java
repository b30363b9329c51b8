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
    Object from = integerIfWhole(FiricValues.number(first));
    FiricValues.number(last);
    Object stride = integerIfWhole(FiricValues.number(step));
    if (Arithmetic.isZero(stride)) {
      throw new ScriptError("the step of a range cannot be 0");
    }
    if (from instanceof Long start && stride instanceof Long by) {
      int side = Arithmetic.compareNumbers(start, last);
      boolean empty = side == Arithmetic.UNORDERED || side == Long.signum(by);
      long end = Arithmetic.toLong(by > 0 ? Rounding.floor(last) : Rounding.ceil(last));
      return new RangeCursor(start, by, empty ? 0 : Intervals.count(start, end, by));
    }
    return wholeValues(
        run, Arithmetic.toDouble(from), Arithmetic.toDouble(last), Arithmetic.toDouble(stride));
  }

  private static Object integerIfWhole(Object number) {
    return number instanceof Double real ? Arithmetic.longIfFits(real) : number;
  }

  private static Sequence wholeValues(Run run, double first, double last, double step) {
    // Paid in advance, so that a vast range fails at once even if few of its values are whole.
    run.step(Math.max(0, Math.min(Budget.UNLIMITED, (long) ((last - first) / step))));
    Sequence array = Sequence.withCapacity(run, 0);
    for (double value = first; step > 0 ? value <= last : value >= last; value += step) {
      run.step(1);
      if (Arithmetic.isWhole(value)) {
        array.add(run, Arithmetic.longIfFits(value));
      }
      if (value == last) {
        break;
      }
      if (value + step == value) {
        throw new ScriptError("the step of this range is too small to advance it");
      }
    }
    return array;
  }
}
