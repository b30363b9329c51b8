package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.meter.Meter;

/** Primi compares doubles as they print, at 14 significant digits, so that 0.1 + 0.2 equals 0.3. */
final class PrintedComparison {
  /** Numbers that share 14 digits differ by at most 1e-13 of their size. This adds a margin. */
  static final double TOLERANCE = 1.1e-13;

  private PrintedComparison() {}

  static boolean equal(Meter meter, double a, double b) {
    if (a == b) {
      return true;
    }
    if (Arithmetic.clearlyDiffer(a, b, TOLERANCE)
        || a == 0
        || !Double.isFinite(a)
        || !Double.isFinite(b)) {
      return false;
    }
    return Rounding.haveSameDigits(meter, Math.abs(a), Math.abs(b), NumberText.PRINTED_DIGITS);
  }

  /**
   * Returns -1, 0, 1 or {@link Arithmetic#UNORDERED}. Without a double, the comparison is exact.
   */
  static int compare(Meter meter, Object a, Object b) {
    if (!(a instanceof Double || b instanceof Double)) {
      return Arithmetic.compareNumbers(a, b);
    }
    double x = Arithmetic.toDouble(a);
    double y = Arithmetic.toDouble(b);
    return equal(meter, x, y) ? 0 : Arithmetic.compare(x, y);
  }
}
