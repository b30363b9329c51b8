package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Run;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Rounds to decimal places. The number of places may be of any size. */
public final class Rounding {
  /** No double has a nonzero digit further than this from the point. */
  public static final int MAX_PLACES = 1_074;

  // Below this limit, rounding to 15 digits first moves a scaled value by less than 0.001. So it
  // cannot take one across a half if that is nearer than 0.49 to a whole number.
  private static final double QUICK_LIMIT = 1e12;
  private static final double CLEAR_OF_HALF = 0.49;
  private static final int MAX_QUICK_PLACES = 12;

  private Rounding() {}

  /**
   * Rounds halves away from zero, after first rounding to 15 significant digits. So 1.005 rounds to
   * 1.01 as people expect, although its double is slightly less. The value is unchanged if the
   * place lies beyond those 15 digits.
   */
  public static double halfAwayFromZero(Meter meter, double value, long places) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    double magnitude = Math.abs(value);
    if (places >= 0 && places <= MAX_QUICK_PLACES) {
      double unit = (double) DecimalDigits.powerOfTen((int) places);
      double scaled = magnitude * unit;
      double whole = Math.rint(scaled);
      if (scaled < QUICK_LIMIT && Math.abs(scaled - whole) < CLEAR_OF_HALF) {
        return Math.copySign(whole / unit, value);
      }
    }
    return byDigits(meter, value, places);
  }

  private static double byDigits(Meter meter, double value, long places) {
    double magnitude = Math.abs(value);
    DecimalDigits written = DecimalDigits.rounded(meter, magnitude, DecimalDigits.SAFE_DIGITS);
    int scale = -clamp(places);
    int kept = written.exponent() + 1 - scale;
    if (kept > DecimalDigits.SAFE_DIGITS) {
      return value;
    }
    if (kept == DecimalDigits.SAFE_DIGITS) {
      written = DecimalDigits.exactly(meter, magnitude, kept, RoundingMode.HALF_UP);
    }
    if (scale <= written.scale()) {
      return Math.copySign(written.toDouble(meter), value);
    }
    long digits = 0;
    if (kept >= 0) {
      long unit = DecimalDigits.powerOfTen(scale - written.scale());
      digits = (written.digits() + unit / 2) / unit;
    }
    return Math.copySign(digits == 0 ? 0 : DecimalDigits.of(digits, scale).toDouble(meter), value);
  }

  /**
   * Rounds halves away from zero. An integer is rounded exactly, without becoming a double. A whole
   * result is an integer if it fits.
   */
  public static Object round(Run run, Object number, long places) {
    return number instanceof Long
        ? toPlaces(run, number, places, RoundingMode.HALF_UP)
        : Arithmetic.integerIfWhole(roundReal(run, number, places));
  }

  /** Rounds a real's halves away from zero, and gives a real. */
  public static Object roundReal(Meter meter, Object real, long places) {
    return real instanceof BigDecimal decimal
        ? Decimals.rounded(meter, decimal, places, RoundingMode.HALF_UP)
        : (Object) halfAwayFromZero(meter, (Double) real, places);
  }

  /**
   * Rounds in any mode, and gives a number of the same type unless an integer overflows. A double
   * is first written with 15 significant digits.
   */
  public static Object toPlaces(Run run, Object number, long places, RoundingMode mode) {
    if (number instanceof BigDecimal decimal) {
      return Decimals.rounded(run, decimal, places, mode);
    }
    if ((number instanceof Long && places >= 0) || !Arithmetic.isFinite(number)) {
      return number;
    }
    BigDecimal written = written(run, number);
    BigDecimal rounded =
        places >= written.scale() ? written : Decimals.withScale(written, places, mode);
    if (number instanceof Long) {
      Object integer = Decimals.longIfFits(rounded);
      if (integer instanceof Long || run.isDecimal()) {
        return integer instanceof Long ? integer : Decimals.of(run, rounded);
      }
    }
    DecimalDigits.chargeExact(run, clamp(rounded.scale()));
    double result = Decimals.toDouble(rounded);
    // The very largest doubles overflow when they are written with 15 digits.
    return Double.isInfinite(result) && places >= 0 ? number : result;
  }

  /** A finite number's exact value, but a double's with 15 significant digits. */
  static BigDecimal written(Meter meter, Object number) {
    meter.step(1);
    if (!(number instanceof Double real)) {
      return Decimals.valueOf(number);
    }
    return real == 0
        ? BigDecimal.ZERO
        : DecimalDigits.rounded(meter, Math.abs(real), DecimalDigits.SAFE_DIGITS).withSignOf(real);
  }

  /** An integer if it fits. */
  public static Object floor(Meter meter, Object number) {
    return number instanceof Double real
        ? Arithmetic.longIfFits(Math.floor(real))
        : whole(meter, number, RoundingMode.FLOOR);
  }

  /** An integer if it fits. */
  public static Object ceil(Meter meter, Object number) {
    return number instanceof Double real
        ? Arithmetic.longIfFits(Math.ceil(real))
        : whole(meter, number, RoundingMode.CEILING);
  }

  /** Drops the fraction. The result is an integer if it fits. */
  public static Object truncate(Meter meter, Object number) {
    return Arithmetic.isNegative(number) ? ceil(meter, number) : floor(meter, number);
  }

  private static Object whole(Meter meter, Object number, RoundingMode mode) {
    return number instanceof BigDecimal decimal
        ? Decimals.longIfFits(Decimals.rounded(meter, decimal, 0, mode))
        : number;
  }

  /** Rounds the exact binary value, ties to even: 2.675 lies below the half and goes to 2.67. */
  public static double halfEven(Meter meter, double value, long places) {
    if (!Double.isFinite(value)) {
      return value;
    }
    BigDecimal exact = DecimalDigits.exactValue(meter, value);
    if (places >= exact.scale()) {
      return value;
    }
    return Math.copySign(
        toDouble(meter, exact.setScale(clamp(places), RoundingMode.HALF_EVEN)), value);
  }

  /** Whether two positive finite doubles round to the same number at so many significant digits. */
  public static boolean haveSameDigits(Meter meter, double a, double b, int digits) {
    meter.step(2);
    DecimalDigits x = DecimalDigits.rounded(meter, a, digits);
    DecimalDigits y = DecimalDigits.rounded(meter, b, digits);
    return x.digits() == y.digits() && x.scale() == y.scale();
  }

  private static int clamp(long places) {
    return (int) Math.max(-MAX_PLACES, Math.min(places, MAX_PLACES));
  }

  private static double toDouble(Meter meter, BigDecimal value) {
    DecimalDigits.chargeExact(meter, value.unscaledValue().bitLength());
    return Decimals.toDouble(value);
  }
}
