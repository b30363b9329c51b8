package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The numbers of decimal mode: {@code BigDecimal}s under {@link MathContext#DECIMAL128}. Every
 * decimal that a script sees has passed through this class, so it has at most 34 digits and an
 * exponent within the limits. That bounds the time of each operation.
 *
 * <p>A parameter of type {@code Object} is any number.
 */
public final class Decimals {
  private static final MathContext CONTEXT = MathContext.DECIMAL128;
  private static final int DIGITS = 34;

  /** Ten to this power is the largest decimal. */
  private static final int MAX_EXPONENT = 6144;

  /** Anything smaller than ten to this power is zero. */
  private static final int MIN_EXPONENT = -6176;

  /** A scale within this bound puts no short decimal near either limit. */
  private static final int USUAL_SCALE = 6000;

  /** A power with more digits than this takes every base but 0 and 1 beyond a limit. */
  private static final int MAX_POWER_DIGITS = 40;

  /** The digits of the largest integer. */
  private static final int LONG_DIGITS = 19;

  // A long decimal is held as a BigInteger, which makes each operation much slower.
  private static final int STEPS_PER_LONG_RESULT = 6;
  private static final int STEPS_PER_DIVISION = 16;
  private static final int STEPS_PER_REMAINDER = 64;
  private static final int STEPS_PER_ROOT = 256;
  private static final int STEPS_PER_TEXT = 4;

  private Decimals() {}

  // Making decimals

  /** A number as a decimal, for use within one operation. It is not charged. */
  static BigDecimal valueOf(Object number) {
    return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf((Long) number);
  }

  /** Rounds any {@code BigDecimal} to a decimal. */
  public static BigDecimal of(Meter meter, BigDecimal value) {
    // A host's subclass could change its value later.
    BigDecimal plain =
        value.getClass() == BigDecimal.class
            ? value
            : new BigDecimal(new BigInteger(value.unscaledValue().toByteArray()), value.scale());
    return result(meter, plain);
  }

  /** The shortest decimal that reads back as a double. */
  public static BigDecimal of(Meter meter, double value) {
    if (!Double.isFinite(value)) {
      throw Double.isNaN(value) ? notANumber() : tooLarge();
    }
    if (value == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal shortest = DecimalDigits.shortest(meter, Math.abs(value), 1).withSignOf(value);
    boolean isInteger = shortest.scale() < 0 && exponent(shortest) < LONG_DIGITS;
    return result(meter, isInteger ? shortest.setScale(0) : shortest);
  }

  /**
   * Reads a number whose form the caller has checked: sign, digits, point, exponent. It takes
   * linear time, whereas the constructor of {@code BigDecimal} takes quadratic time.
   */
  static BigDecimal parse(Meter meter, String text) {
    StringBuilder digits = new StringBuilder("0");
    long scale = 0;
    boolean afterPoint = false;
    boolean dropsNonZero = false;
    int at = 0;
    for (; at < text.length() && Character.toLowerCase(text.charAt(at)) != 'e'; at++) {
      char c = text.charAt(at);
      afterPoint |= c == '.';
      if (c >= '0') {
        scale += afterPoint ? 1 : 0;
        if (digits.length() > DIGITS + 1) {
          dropsNonZero |= c != '0';
          scale--;
        } else if (c != '0' || digits.length() > 1) {
          digits.append(c);
        }
      }
    }
    if (dropsNonZero) {
      // One more digit stands for all that were dropped, so that a near tie is not taken for a tie.
      digits.append('1');
      scale++;
    }
    scale = Math.max(-Integer.MAX_VALUE / 2, Math.min(scale - exponentAt(text, at), 1 << 30));
    BigDecimal magnitude = new BigDecimal(digits.toString()).scaleByPowerOfTen((int) -scale);
    return of(meter, text.charAt(0) == '-' ? magnitude.negate() : magnitude);
  }

  /** The exponent that starts with the "e" at an offset, or 0. A vast one saturates. */
  private static long exponentAt(String text, int marker) {
    long exponent = 0;
    for (int at = marker + 1; at < text.length(); at++) {
      if (text.charAt(at) >= '0') {
        exponent = Math.min(exponent * 10 + text.charAt(at) - '0', 1L << 40);
      }
    }
    return text.startsWith("-", marker + 1) ? -exponent : exponent;
  }

  /** Whether a value is one that {@link #of} leaves as it is. */
  public static boolean isValid(BigDecimal value) {
    return value.precision() <= DIGITS && !isTooLarge(value) && !vanishes(value);
  }

  /** Rounds the result of an operation, holds it to the limits, and charges for it. */
  private static BigDecimal result(Meter meter, BigDecimal value) {
    int scale = value.scale();
    if (value.precision() > Cost.SHORT_DECIMAL_DIGITS
        || scale > USUAL_SCALE
        || scale < -USUAL_SCALE) {
      return rareResult(meter, value);
    }
    meter.allocate(Cost.SHORT_DECIMAL);
    meter.spend(1);
    return value;
  }

  private static BigDecimal rareResult(Meter meter, BigDecimal exact) {
    meter.step(STEPS_PER_LONG_RESULT);
    // Rounding would overflow the scale of a number that is vastly too large.
    BigDecimal value = exponent(exact) > MAX_EXPONENT ? exact : exact.round(CONTEXT);
    if (isTooLarge(value)) {
      throw tooLarge();
    }
    if (vanishes(value)) {
      return BigDecimal.ZERO;
    }
    meter.allocate(Cost.of(value));
    return value;
  }

  private static boolean isTooLarge(BigDecimal value) {
    return value.signum() != 0
        && exponent(value) >= MAX_EXPONENT
        && value.abs().compareTo(BigDecimal.valueOf(1, -MAX_EXPONENT)) > 0;
  }

  /** Whether a value is too small, or is a zero whose scale is beyond the limits. */
  private static boolean vanishes(BigDecimal value) {
    return exponent(value) < MIN_EXPONENT || exponent(value) > MAX_EXPONENT;
  }

  /** The exponent in scientific notation. */
  private static long exponent(BigDecimal value) {
    return value.precision() - 1L - value.scale();
  }

  static ScriptError tooLarge() {
    return new ScriptError("Number overflow: the result is too large for a decimal")
        .withHint("decimal mode has no infinity, and no number beyond 1e" + MAX_EXPONENT);
  }

  private static ScriptError notANumber() {
    return new ScriptError("The result is not a number").withHint("decimal mode has no NaN");
  }

  // Arithmetic

  public static BigDecimal sum(Meter meter, Object a, Object b) {
    BigDecimal x = valueOf(a);
    BigDecimal y = valueOf(b);
    return result(meter, areNear(x, y) ? x.add(y) : x.add(y, CONTEXT));
  }

  public static BigDecimal difference(Meter meter, Object a, Object b) {
    BigDecimal x = valueOf(a);
    BigDecimal y = valueOf(b);
    return result(meter, areNear(x, y) ? x.subtract(y) : x.subtract(y, CONTEXT));
  }

  /**
   * Whether the exact sum is short. Rounding that afterwards is quicker than adding in a context.
   */
  private static boolean areNear(BigDecimal x, BigDecimal y) {
    return Math.abs(x.scale() - y.scale()) <= DIGITS;
  }

  public static BigDecimal product(Meter meter, Object a, Object b) {
    return result(meter, valueOf(a).multiply(valueOf(b)));
  }

  /** The divisor is not zero. */
  static BigDecimal quotient(Meter meter, Object a, Object b) {
    meter.step(STEPS_PER_DIVISION);
    return result(meter, valueOf(a).divide(valueOf(b), CONTEXT));
  }

  /** The quotient without its fraction. The divisor is not zero. */
  static BigDecimal wholeQuotient(Meter meter, Object a, Object b) {
    meter.step(STEPS_PER_DIVISION);
    // Rounding to the nearest could carry a quotient up to the next whole number.
    BigDecimal quotient = valueOf(a).divide(valueOf(b), new MathContext(DIGITS, RoundingMode.DOWN));
    return exponent(quotient) < DIGITS && quotient.scale() > 0
        ? rounded(meter, quotient, 0, RoundingMode.DOWN)
        : result(meter, quotient);
  }

  /** The exact remainder, with the dividend's sign. The divisor is not zero. */
  static BigDecimal remainder(Meter meter, Object a, Object b) {
    meter.step(STEPS_PER_REMAINDER);
    BigDecimal dividend = valueOf(a);
    BigDecimal divisor = valueOf(b);
    int shift = divisor.scale() - dividend.scale();
    if (shift <= DIGITS || dividend.signum() == 0) {
      return result(meter, dividend.remainder(divisor));
    }
    // BigDecimal would work out the quotient, which may have thousands of digits.
    BigInteger modulus = divisor.unscaledValue().abs();
    BigInteger scaling = BigInteger.TEN.modPow(BigInteger.valueOf(shift), modulus);
    BigInteger rest = dividend.unscaledValue().multiply(scaling).remainder(modulus);
    return result(meter, new BigDecimal(rest, divisor.scale()));
  }

  static BigDecimal negation(Meter meter, Object number) {
    return result(meter, valueOf(number).negate());
  }

  static BigDecimal squareRoot(Meter meter, Object number) {
    BigDecimal value = valueOf(number);
    if (value.signum() < 0) {
      throw notANumber();
    }
    meter.step(STEPS_PER_ROOT);
    return result(meter, value.sqrt(CONTEXT));
  }

  /**
   * A whole power. It takes the steps of {@link BigDecimal#pow(int, MathContext)}, and so has the
   * same result. But it takes any exponent, and stops as soon as a limit is passed.
   */
  static BigDecimal power(Meter meter, Object number, Object wholeExponent) {
    BigDecimal base = valueOf(number);
    BigDecimal exponent = valueOf(wholeExponent);
    boolean inverts = exponent.signum() < 0;
    if (exponent.signum() == 0) {
      return BigDecimal.ONE;
    } else if (base.signum() == 0) {
      return beyondLimits(inverts);
    }
    boolean grows = (exponent(base) >= 0) != inverts;
    if (exponent(exponent) > MAX_POWER_DIGITS) {
      // An exponent so large ends in zeros, and so is even.
      return base.abs().compareTo(BigDecimal.ONE) == 0 ? BigDecimal.ONE : beyondLimits(grows);
    }
    BigInteger count = exponent.toBigInteger().abs();
    MathContext working =
        new MathContext(DIGITS + (int) exponent(exponent) + 2, RoundingMode.HALF_EVEN);
    BigDecimal power = BigDecimal.ONE;
    for (int bit = count.bitLength() - 1; bit >= 0; bit--) {
      meter.step(STEPS_PER_DIVISION);
      power = power.multiply(power, working);
      power = count.testBit(bit) ? power.multiply(base, working) : power;
      if (Math.abs(exponent(power)) > -2L * MIN_EXPONENT) {
        return beyondLimits(grows);
      }
    }
    return of(meter, inverts ? BigDecimal.ONE.divide(power, working) : power);
  }

  private static BigDecimal beyondLimits(boolean large) {
    if (large) {
      throw tooLarge();
    }
    return BigDecimal.ZERO;
  }

  /** Rounds to any number of places, or adds zeros up to that many as far as 34 digits allow. */
  static BigDecimal rounded(Meter meter, BigDecimal value, long places, RoundingMode mode) {
    long most = value.signum() == 0 ? -MIN_EXPONENT : DIGITS - 1 - exponent(value);
    return result(meter, withScale(value, Math.min(places, most), mode));
  }

  /** As {@code setScale}, but quick however many digits it drops. */
  static BigDecimal withScale(BigDecimal value, long places, RoundingMode mode) {
    int scale = (int) Math.max(places, -2L * MAX_EXPONENT);
    // All numbers of one sign that are far below the last place round alike.
    boolean farBelow = exponent(value) < -scale - 2L;
    return (farBelow ? BigDecimal.valueOf(value.signum(), scale + 2) : value).setScale(scale, mode);
  }

  // Conversions

  static boolean isWhole(BigDecimal value) {
    return value.scale() <= 0 || withScale(value, 0, RoundingMode.DOWN).compareTo(value) == 0;
  }

  /** The integer that equals a decimal, if there is one, or else the decimal. */
  static Object longIfFits(BigDecimal value) {
    long truncated = toLong(value);
    return BigDecimal.valueOf(truncated).compareTo(value) == 0 ? (Object) truncated : value;
  }

  /** Truncates toward zero and saturates. */
  static long toLong(BigDecimal value) {
    if (exponent(value) < LONG_DIGITS - 1) {
      return withScale(value, 0, RoundingMode.DOWN).longValue();
    }
    if (exponent(value) < LONG_DIGITS && value.toBigInteger().bitLength() < Long.SIZE) {
      return value.longValue();
    }
    return value.signum() < 0 ? Long.MIN_VALUE : value.signum() * Long.MAX_VALUE;
  }

  /** Truncates and keeps the low 64 bits. */
  static long wrapToLong(BigDecimal value) {
    // Each factor of ten adds a zero bit.
    return value.scale() <= -Long.SIZE ? 0 : withScale(value, 0, RoundingMode.DOWN).longValue();
  }

  /**
   * The nearest double. {@code doubleValue} is not used, because some versions of Java round it
   * wrongly, and make the decimal keep a copy of its text.
   */
  static double toDouble(BigDecimal value) {
    BigInteger digits = value.unscaledValue();
    return DecimalDigits.isExactAsDoubles(digits.bitLength(), value.scale())
        ? DecimalDigits.shift(digits.doubleValue(), -value.scale())
        : Double.parseDouble(digits + "E" + -value.scale());
  }

  /** In full, without an exponent or trailing zeros. */
  public static String text(Meter meter, BigDecimal value) {
    String scaled = textWithScale(meter, value);
    int end = scaled.length();
    if (value.scale() > 0) {
      while (scaled.charAt(end - 1) == '0') {
        end--;
      }
      end -= scaled.charAt(end - 1) == '.' ? 1 : 0;
    }
    return scaled.substring(0, end);
  }

  /** For a message, which is not charged. A number with very many zeros gets an exponent. */
  public static String brief(BigDecimal value) {
    return Math.abs(value.scale()) > 2 * DIGITS
        ? value.unscaledValue() + "e" + -value.scale()
        : text(Meter.unlimited(), value);
  }

  /** In full, with as many places as its scale. */
  public static String textWithScale(Meter meter, BigDecimal value) {
    meter.step(STEPS_PER_TEXT + (value.precision() + Math.abs(value.scale())) / 4);
    return value.toPlainString();
  }
}
