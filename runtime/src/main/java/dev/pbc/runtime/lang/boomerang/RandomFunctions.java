package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Run;

/** The builtins {@code randint} and {@code randfloat}. A single bound is the upper one. */
final class RandomFunctions {
  private RandomFunctions() {}

  static Object whole(Run run, Object start, Object end) {
    if (end == BoomerangLibrary.ABSENT) {
      return whole(run, 0L, start);
    }
    requireOrder(
        BoomerangValues.wholeNumber(start, "start"), BoomerangValues.wholeNumber(end, "end"));
    // Rounding turns a whole double into an integer, if it fits.
    if (Rounding.floor(run, start) instanceof Long low
        && Rounding.floor(run, end) instanceof Long high) {
      return Intervals.random(run.random(), low, high);
    }
    return Arithmetic.realOf(run, Math.rint(between(run, start, end)));
  }

  static Object fraction(Run run, Object start, Object end) {
    if (end == BoomerangLibrary.ABSENT) {
      return fraction(run, 0L, start);
    }
    requireOrder(BoomerangValues.number(start, "start"), BoomerangValues.number(end, "end"));
    return Arithmetic.compareNumbers(start, end) == 0
        ? start
        : Arithmetic.realOf(run, between(run, start, end));
  }

  private static void requireOrder(Object start, Object end) {
    if (Arithmetic.compareNumbers(end, start) < 0) {
      throw new ScriptError(
          "end ("
              + BoomerangPrinter.number(end)
              + ") must be greater than start ("
              + BoomerangPrinter.number(start)
              + ")");
    }
  }

  /** Computes a weighted mean of the two bounds, because their difference may overflow. */
  private static double between(Run run, Object start, Object end) {
    double low = Arithmetic.toDouble(start);
    double high = Arithmetic.toDouble(end);
    double share = run.random().nextDouble();
    return Math.max(low, Math.min(high, low * (1 - share) + high * share));
  }
}
