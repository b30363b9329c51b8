package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** The builtin {@code range}. */
final class PhpRanges {
  private static final String NAME = "range";

  private PhpRanges() {}

  /** For a loop, which needs no array in order to count. */
  static Object cursorOrArray(Run run, Object start, Object end, Object step) {
    if (start instanceof Long first && end instanceof Long last && step instanceof Long stride) {
      return new RangeCursor(first, towards(first, last, stride), count(first, last, stride));
    }
    return array(run, start, end, step);
  }

  static Object array(Run run, Object start, Object end, Object step) {
    Object stride = Parameters.number(run, NAME, "step", step);
    if (isLetter(run, start) && isLetter(run, end) && stride instanceof Long whole) {
      return integers(run, ((Str) start).codePointAt(0), ((Str) end).codePointAt(0), whole, true);
    }
    Object from = bound(run, "start", start);
    Object to = bound(run, "end", end);
    if (from instanceof Long first && to instanceof Long last && stride instanceof Long whole) {
      return integers(run, first, last, whole, false);
    }
    return floats(
        run,
        Arithmetic.toReal(run, from),
        Arithmetic.toReal(run, to),
        Arithmetic.abs(run, Arithmetic.toReal(run, stride)));
  }

  private static boolean isLetter(Run run, Object value) {
    return value instanceof Str text && !text.isEmpty() && !PhpConversions.isNumeric(run, text);
  }

  private static Object bound(Run run, String parameter, Object value) {
    return value instanceof Str
        ? PhpConversions.toNumber(run, value)
        : Parameters.number(run, NAME, parameter, value);
  }

  private static Table integers(Run run, long first, long last, long step, boolean characters) {
    long count = count(first, last, step);
    long stride = towards(first, last, step);
    Table values = Table.withCapacity(run, count);
    run.step(count);
    for (long index = 0; index < count; index++) {
      long value = first + index * stride;
      values.append(run, characters ? Str.ofCodePoint(run, (int) value) : (Object) value);
    }
    return values;
  }

  private static long towards(long first, long last, long step) {
    return (first <= last) == (step >= 0) ? step : -step;
  }

  /** The span and the step's size are unsigned, since either may exceed the largest integer. */
  private static long count(long first, long last, long step) {
    if (first == last) {
      return 1;
    }
    long span = first < last ? last - first : first - last;
    long size = step < 0 ? -step : step;
    if (size == 0 || Long.compareUnsigned(size, span) > 0) {
      throw stepTooLarge();
    }
    return Intervals.count(first, last, towards(first, last, step));
  }

  private static Table floats(Run run, Object first, Object last, Object size) {
    Object span = Arithmetic.abs(run, Arithmetic.difference(run, last, first));
    if (!Arithmetic.isFinite(span)) {
      throw Parameters.wrongValue(
          NAME, Arithmetic.isFinite(first) ? "end" : "start", "must be finite");
    }
    if (Arithmetic.isZero(span)) {
      return Table.ofArray(run, new Object[] {first});
    }
    if (Arithmetic.isZero(size) || Arithmetic.compareNumbers(size, span) > 0) {
      throw stepTooLarge();
    }
    // Rounding up may allow one too many; the loop drops a last value that lies beyond the end.
    long most = (long) (Arithmetic.toDouble(Arithmetic.quotient(run, span, size)) + 1.5);
    Table values = Table.withCapacity(run, most);
    run.step(most);
    int direction = Arithmetic.compareNumbers(last, first);
    Object stride = direction > 0 ? size : Arithmetic.negation(run, size);
    for (long index = 0; index < most; index++) {
      Object value =
          first instanceof Double start
              ? (Object) (start + index * (Double) stride)
              : Arithmetic.sum(run, first, Arithmetic.product(run, index, stride));
      if (Arithmetic.compareNumbers(value, last) != direction) {
        values.append(run, value);
      }
    }
    return values;
  }

  private static ScriptError stepTooLarge() {
    return Parameters.wrongValue(NAME, "step", "must not be 0 or exceed the specified range");
  }
}
