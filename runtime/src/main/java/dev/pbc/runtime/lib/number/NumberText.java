package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Writes numbers. The digits of a double come from its exact binary value, with ties going to even.
 */
public final class NumberText {
  public static final int PRINTED_DIGITS = 14;

  /** A number below ten to this power is written with an exponent. */
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  private static final int PLACES_PER_STEP = 4;

  private enum Style {
    /** {@code 1.0E-5}, {@code INF}. */
    PHP,
    /** {@code 1e-05}, {@code inf}. */
    C
  }

  private NumberText() {}

  /** An integer or a decimal in full, or a double as by {@link #php}. */
  public static String phpNumber(Meter meter, Object number) {
    return number instanceof Double real ? php(meter, real) : exact(meter, number);
  }

  /** An integer or a decimal in full. */
  public static String exact(Meter meter, Object number) {
    return number instanceof BigDecimal decimal ? Decimals.text(meter, decimal) : number.toString();
  }

  /** 14 digits as PHP lays them out: {@code 0.3}, {@code 2}, {@code -0}, {@code 1.0E+14}. */
  public static String php(Meter meter, double value) {
    return write(meter, value, PRINTED_DIGITS, Style.PHP);
  }

  /** 14 digits as C's {@code %.14g}: {@code 0.3}, {@code 2}, {@code -0}, {@code 1e+14}. */
  public static String c(Meter meter, double value) {
    return write(meter, value, PRINTED_DIGITS, Style.C);
  }

  /** The shortest digits that read back, as {@link #php} but with an exponent from 1.0E+17 up. */
  public static String shortestPhp(Meter meter, double value) {
    return write(meter, value, DecimalDigits.MAX_DIGITS, Style.PHP);
  }

  /** The shortest digits that read back, as {@link #c} but with an exponent from 1e+17 up. */
  public static String shortestC(Meter meter, double value) {
    return write(meter, value, DecimalDigits.MAX_DIGITS, Style.C);
  }

  /**
   * The shortest digits that read back, as {@code Double.toString} writes them since Java 19:
   * {@code 0.5}, {@code 1.25E7}, {@code 1.0E-4}. The value must be finite, and not whole below ten
   * million.
   */
  public static String shortestJava(Meter meter, double value) {
    DecimalDigits decimal = DecimalDigits.shortest(meter, Math.abs(value), 2);
    String digits = Long.toString(decimal.digits());
    int exponent = decimal.exponent();
    StringBuilder out = new StringBuilder(value < 0 ? "-" : "");
    if (exponent >= -3 && exponent < 7) {
      appendPlain(out, digits, exponent + 1);
      return out.toString();
    }
    out.append(digits.charAt(0))
        .append('.')
        .append(digits.length() > 1 ? digits.substring(1) : "0");
    return out.append('E').append(exponent).toString();
  }

  /** Every digit of a whole double's exact value. Negative zero is {@code 0}. */
  public static String whole(Meter meter, double value) {
    return Arithmetic.fitsLong(value)
        ? Long.toString((long) value)
        : DecimalDigits.exactValue(meter, value).toPlainString();
  }

  /**
   * A finite real with {@code places >= 0} decimals, as C's {@code %f}. A negative value keeps its
   * sign even if it rounds to zero. The caller pays for {@code places} chars first.
   */
  public static String fixed(Meter meter, Object real, int places) {
    return (Arithmetic.isNegative(real) ? "-" : "")
        + withPlaces(meter, magnitude(meter, real), places, RoundingMode.HALF_EVEN);
  }

  /**
   * Like {@link #fixed}, but for any finite number, rounded half up as by {@link
   * Rounding#toPlaces}, and without a negative zero.
   */
  public static String fixedHalfUp(Meter meter, Object number, int places) {
    return withPlaces(meter, Rounding.written(meter, number), places, RoundingMode.HALF_UP);
  }

  /** Pays for writing a number out with so many decimals, before that is done. */
  public static void chargePlaces(Meter meter, long places) {
    // The Java strings on the way hold the digits up to four times.
    meter.allocateArray(places, 4);
    meter.step(Math.min(places, Rounding.MAX_PLACES) / PLACES_PER_STEP);
  }

  private static String withPlaces(Meter meter, BigDecimal value, int places, RoundingMode mode) {
    BigDecimal rounded = places < value.scale() ? Decimals.withScale(value, places, mode) : value;
    int written = Math.max(0, rounded.scale());
    return Decimals.textWithScale(meter, rounded)
        + (written == 0 && places > 0 ? "." : "")
        + "0".repeat(places - written);
  }

  private static BigDecimal magnitude(Meter meter, Object real) {
    return real instanceof BigDecimal decimal
        ? decimal.abs()
        : DecimalDigits.exactValue(meter, Math.abs((Double) real));
  }

  /** Like {@link #fixed}, with one digit before the point and an exponent: {@code 1.50e+3}. */
  public static String scientific(Meter meter, Object real, int places) {
    int precision = Math.min(places, Rounding.MAX_PLACES) + 1;
    BigDecimal rounded =
        magnitude(meter, real).round(new MathContext(precision, RoundingMode.HALF_EVEN));
    String digits = rounded.unscaledValue().toString();
    int exponent = rounded.signum() == 0 ? 0 : digits.length() - 1 - rounded.scale();
    StringBuilder out =
        new StringBuilder(Arithmetic.isNegative(real) ? "-" : "").append(digits.charAt(0));
    if (places > 0) {
      out.append('.').append(digits, 1, digits.length());
      out.append("0".repeat(places - (digits.length() - 1)));
    }
    return out.append(exponent < 0 ? "e-" : "e+").append(Math.abs(exponent)).toString();
  }

  private static String write(Meter meter, double value, int precision, Style style) {
    if (Double.isNaN(value)) {
      return style == Style.PHP ? "NAN" : "nan";
    }
    meter.step(1);
    boolean negative = Math.copySign(1.0, value) < 0;
    double magnitude = Math.abs(value);
    if (magnitude == 0) {
      return negative ? "-0" : "0";
    }
    if (Double.isInfinite(magnitude)) {
      return style == Style.PHP ? (negative ? "-INF" : "INF") : (negative ? "-inf" : "inf");
    }
    StringBuilder out = new StringBuilder(24).append(negative ? "-" : "");
    DecimalDigits decimal =
        precision == DecimalDigits.MAX_DIGITS
            ? DecimalDigits.shortest(meter, magnitude, 1)
            : DecimalDigits.rounded(meter, magnitude, precision);
    String digits = Long.toString(decimal.digits());
    int exponent = digits.length() - 1 + decimal.scale();
    if (exponent < SMALLEST_PLAIN_EXPONENT || exponent >= precision) {
      appendWithExponent(out, digits, exponent, style);
    } else {
      appendPlain(out, digits, exponent + 1);
    }
    return out.toString();
  }

  private static void appendPlain(StringBuilder out, String digits, int beforePoint) {
    if (beforePoint <= 0) {
      out.append("0.").append("0".repeat(-beforePoint)).append(digits);
    } else if (beforePoint >= digits.length()) {
      out.append(digits).append("0".repeat(beforePoint - digits.length()));
    } else {
      out.append(digits, 0, beforePoint).append('.').append(digits, beforePoint, digits.length());
    }
  }

  private static void appendWithExponent(
      StringBuilder out, String digits, int exponent, Style style) {
    out.append(digits.charAt(0));
    if (digits.length() > 1) {
      out.append('.').append(digits, 1, digits.length());
    } else if (style == Style.PHP) {
      out.append(".0");
    }
    out.append(style == Style.PHP ? 'E' : 'e').append(exponent < 0 ? '-' : '+');
    if (style == Style.C && Math.abs(exponent) < 10) {
      out.append('0');
    }
    out.append(Math.abs(exponent));
  }
}
