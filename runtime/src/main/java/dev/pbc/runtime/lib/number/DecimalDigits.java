package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The positive number {@code digits * 10^scale}: at most 17 digits, and the last is not 0. */
record DecimalDigits(long digits, int scale) {
  /** A decimal with this many digits survives conversion to a normal double and back. */
  static final int SAFE_DIGITS = 15;

  /** This many digits tell any two doubles apart. */
  static final int MAX_DIGITS = 17;

  // Exact conversion works on big integers, whose length grows with the exponent. So the charge
  // grows with it too.
  private static final int STEPS_PER_EXACT_CONVERSION = 6;
  private static final int EXPONENT_BITS_PER_STEP = 8;

  private static final double LOG10_OF_2 = 0.3010299956639812;

  /** The powers of ten that a double holds exactly. */
  static final double[] TEN_TO = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  static DecimalDigits of(long digits, int scale) {
    long rest = digits;
    int zeros = 0;
    for (; rest % 10 == 0; rest /= 10) {
      zeros++;
    }
    return new DecimalDigits(rest, scale + zeros);
  }

  /** Rounds a positive finite double's exact value to at most 15 digits, ties to even. */
  static DecimalDigits rounded(Meter meter, double magnitude, int precision) {
    // This is the decimal exponent of the first digit, or one less.
    int leading = (int) Math.floor(Math.getExponent(magnitude) * LOG10_OF_2);
    int scale = leading - precision + 1;
    if (Math.abs(scale) < TEN_TO.length - 1) {
      double scaled = shift(magnitude, -scale);
      if (scaled >= TEN_TO[precision]) {
        scaled = shift(magnitude, - ++scale);
      }
      // The scaling has rounded once. That can move a value onto a half but never across one, so
      // only an exact half needs the slow path.
      double whole = Math.rint(scaled);
      if (Math.abs(scaled - whole) != 0.5) {
        return of((long) whole, scale);
      }
    }
    return exactly(meter, magnitude, precision, RoundingMode.HALF_EVEN);
  }

  /**
   * Returns the shortest decimal that reads back as a positive finite double. If there are several,
   * it is the nearest. Before Java 19, {@code Double.toString} sometimes gives more digits than
   * that.
   *
   * @param leastDigits this many digits may always be used, if that comes nearer to the double
   */
  static DecimalDigits shortest(Meter meter, double magnitude, int leastDigits) {
    int fewest = magnitude < Double.MIN_NORMAL ? leastDigits : SAFE_DIGITS;
    for (int precision = fewest; precision < MAX_DIGITS; precision++) {
      DecimalDigits nearest =
          precision <= SAFE_DIGITS
              ? rounded(meter, magnitude, precision)
              : exactly(meter, magnitude, precision, RoundingMode.HALF_EVEN);
      if (nearest.toDouble(meter) == magnitude) {
        return nearest;
      }
      // Just above a power of two, doubles are twice as far apart as just below it. So a decimal
      // that is farther away, but above, may still read back.
      if (magnitude == Math.scalb(1.0, Math.getExponent(magnitude))) {
        DecimalDigits above = exactly(meter, magnitude, precision, RoundingMode.UP);
        if (above.toDouble(meter) == magnitude) {
          return above;
        }
      }
    }
    return exactly(meter, magnitude, MAX_DIGITS, RoundingMode.HALF_EVEN);
  }

  /** A double's exact value, charged for one calculation with it. */
  static BigDecimal exactValue(Meter meter, double value) {
    chargeExact(meter, value == 0 ? 0 : Math.getExponent(value));
    return new BigDecimal(value);
  }

  /** Charges for one conversion between binary and decimal of a number near two to this power. */
  static void chargeExact(Meter meter, int exponent) {
    meter.step(STEPS_PER_EXACT_CONVERSION + Math.abs(exponent) / EXPONENT_BITS_PER_STEP);
  }

  static DecimalDigits exactly(Meter meter, double magnitude, int precision, RoundingMode mode) {
    BigDecimal value = exactValue(meter, magnitude).round(new MathContext(precision, mode));
    return of(value.unscaledValue().longValueExact(), -value.scale());
  }

  /** Ten to a power from 0 to 18. */
  static long powerOfTen(int exponent) {
    return (long) TEN_TO[exponent];
  }

  /** The exponent in scientific notation. */
  int exponent() {
    int exponent = scale;
    for (long rest = digits; rest >= 10; rest /= 10) {
      exponent++;
    }
    return exponent;
  }

  /** The nearest double. */
  double toDouble(Meter meter) {
    if (isExactAsDoubles(Long.SIZE - Long.numberOfLeadingZeros(digits), scale)) {
      return shift((double) digits, scale);
    }
    chargeExact(meter, scale);
    return Double.parseDouble(digits + "E" + scale);
  }

  /**
   * Whether doubles hold both an integer of so many bits and a power of ten, so that {@link #shift}
   * rounds once.
   */
  static boolean isExactAsDoubles(int bits, int places) {
    return bits <= 53 && Math.abs(places) < TEN_TO.length;
  }

  BigDecimal withSignOf(double value) {
    return BigDecimal.valueOf(value < 0 ? -digits : digits, -scale);
  }

  static double shift(double value, int places) {
    return places >= 0 ? value * TEN_TO[places] : value / TEN_TO[-places];
  }
}
