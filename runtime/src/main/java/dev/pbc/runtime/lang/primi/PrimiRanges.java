package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;

/** {@code from..step..to}, which runs up or down and includes both ends. */
final class PrimiRanges {
  /** The numbers of a range. */
  private record Progression(long first, long step, long count) {}

  private PrimiRanges() {}

  static Object cursor(Run run, Object from, Object step, Object to) {
    Progression range = progression(from, step, to);
    return new RangeCursor(range.first(), range.step(), range.count());
  }

  static Object array(Run run, Object from, Object step, Object to) {
    Progression range = progression(from, step, to);
    Table array = Table.withCapacity(run, range.count());
    for (long index = 0; index < range.count(); index++) {
      run.step(1);
      array.append(run, range.first() + index * range.step());
    }
    return array;
  }

  private static Progression progression(Object from, Object step, Object to) {
    if (!Arithmetic.isNumber(from) || !Arithmetic.isNumber(step) || !Arithmetic.isNumber(to)) {
      throw notNumbers(from, step, to);
    }
    long first = Arithmetic.toLong(from);
    long last = Arithmetic.toLong(to);
    long stride = Math.abs(Math.max(Arithmetic.toLong(step), -Long.MAX_VALUE));
    long signedStride = first <= last ? stride : -stride;
    long count = stride == 0 ? 0 : Intervals.count(first, last, signedStride);
    // A step that is wider than the whole range is an error.
    if (count < (first == last ? 1 : 2)) {
      throw invalidStep(step);
    }
    return new Progression(first, signedStride, count);
  }

  private static ScriptError notNumbers(Object from, Object step, Object to) {
    String ends = "Invalid range from " + PrimiTypes.quoted(from) + " to " + PrimiTypes.quoted(to);
    return new ScriptError(
        Arithmetic.isNumber(step) ? ends : ends + " with a step of " + PrimiTypes.quoted(step));
  }

  private static ScriptError invalidStep(Object step) {
    return new ScriptError("Invalid step '" + Arithmetic.toLong(step) + "' for range");
  }
}
