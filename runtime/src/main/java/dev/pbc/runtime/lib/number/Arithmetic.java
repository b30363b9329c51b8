package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Run;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The operators on numbers. Each method is small, so that HotSpot inlines it into a fast path.
 *
 * <p>A <em>real</em> is a number that is not an integer by type: a double, or in decimal mode a
 * decimal. An operation on integers asks for the mode only when its result is no integer.
 */
public final class Arithmetic {
  /** What {@link #compare} gives if either side is NaN. */
  public static final int UNORDERED = 2;

  private static final double TWO_TO_63 = 0x1p63;
  private static final int REMAINDER_BITS_PER_STEP = 32;

  /** The bits of a double that follow its leading one. */
  private static final int FRACTION_BITS = 52;

  private Arithmetic() {}

  // Integers

  public static Object add(Run run, long a, long b) {
    return sumOverflows(a, b) ? realSum(run, a, b) : (Object) (a + b);
  }

  public static Object subtract(Run run, long a, long b) {
    return differenceOverflows(a, b) ? realDifference(run, a, b) : (Object) (a - b);
  }

  public static Object multiply(Run run, long a, long b) {
    return productOverflows(a, b) ? realProduct(run, a, b) : (Object) (a * b);
  }

  public static boolean sumOverflows(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0;
  }

  public static boolean differenceOverflows(long a, long b) {
    return ((a ^ b) & (a ^ (a - b))) < 0;
  }

  public static boolean productOverflows(long a, long b) {
    return Math.multiplyHigh(a, b) != ((a * b) >> 63);
  }

  /** An integer if the division is exact. The divisor is not zero. */
  public static Object divide(Run run, long a, long b) {
    if (b == -1) {
      return subtract(run, 0, a);
    }
    long quotient = a / b;
    if (quotient * b == a) {
      return quotient;
    }
    return run.isDecimal() ? Decimals.quotient(run, a, b) : (Object) ((double) a / (double) b);
  }

  // Doubles

  /** The remainder that has the sign of the divisor. A zero remainder has that sign too. */
  static double floorRemainder(Meter meter, double a, double b) {
    double remainder = remainder(meter, a, b);
    if (remainder == 0) {
      return Math.copySign(0.0, b);
    }
    return (remainder < 0) == (b < 0) ? remainder : remainder + b;
  }

  /** The exact remainder takes longer, and costs more, the further apart the exponents are. */
  private static double remainder(Meter meter, double a, double b) {
    meter.step(Math.max(0, Math.getExponent(a) - Math.getExponent(b)) / REMAINDER_BITS_PER_STEP);
    return a % b;
  }

  /** Whether two doubles differ by more than a share of the first. It is false for NaN. */
  public static boolean clearlyDiffer(double a, double b, double tolerance) {
    return Math.abs(a - b) > tolerance * Math.abs(a);
  }

  /** Finite and without a fraction. */
  public static boolean isWhole(double value) {
    return value == Math.rint(value) && !Double.isInfinite(value);
  }

  /** Whole, and within the range of an integer. */
  public static boolean fitsLong(double value) {
    return value >= -TWO_TO_63 && value < TWO_TO_63 && value == Math.rint(value);
  }

  /** The integer that equals a double, if there is one, else the double. */
  public static Object longIfFits(double value) {
    if (fitsLong(value)) {
      return (long) value;
    }
    return value;
  }

  /** Truncates and keeps the low 64 bits. NaN and the infinities give 0. */
  public static long wrapToLong(double value) {
    if (Math.abs(value) < TWO_TO_63) {
      return (long) value;
    }
    int shift = Math.getExponent(value) - FRACTION_BITS;
    return shift >= Long.SIZE ? 0 : (long) Math.scalb(value, -shift) << shift;
  }

  /** -1, 0, 1 or {@link #UNORDERED}. The two zeros are equal. */
  public static int compare(double a, double b) {
    return a < b ? -1 : a > b ? 1 : a == b ? 0 : UNORDERED;
  }

  /** Compares exactly, although the integer may have no double that equals it. */
  public static int compare(long a, double b) {
    int rounded = compare((double) a, b);
    if (rounded != 0) {
      return rounded;
    }
    return b >= TWO_TO_63 ? -1 : Long.compare(a, (long) b);
  }

  // Boxed numbers: tests and conversions

  public static boolean isNumber(@Nullable Object value) {
    return value instanceof Long || isReal(value);
  }

  public static boolean isReal(@Nullable Object value) {
    return value instanceof Double || value instanceof BigDecimal;
  }

  /** Whether a value is an integer, or a real that is finite and has no fraction. */
  public static boolean isWholeNumber(@Nullable Object value) {
    return value instanceof Long
        || (value instanceof Double real && isWhole(real))
        || (value instanceof BigDecimal decimal && Decimals.isWhole(decimal));
  }

  public static boolean isFinite(Object number) {
    return !(number instanceof Double real) || Double.isFinite(real);
  }

  public static boolean isZero(Object number) {
    return number instanceof BigDecimal decimal ? decimal.signum() == 0 : toDouble(number) == 0;
  }

  public static boolean isNegative(Object number) {
    return number instanceof BigDecimal decimal ? decimal.signum() < 0 : toDouble(number) < 0;
  }

  public static double toDouble(Object number) {
    if (number instanceof Long integer) {
      return (double) integer.longValue();
    }
    return number instanceof Double real ? real : Decimals.toDouble((BigDecimal) number);
  }

  /** Truncates toward zero and saturates. NaN gives 0. */
  public static long toLong(Object number) {
    if (number instanceof Long integer) {
      return integer;
    }
    return number instanceof Double real ? real.longValue() : Decimals.toLong((BigDecimal) number);
  }

  /** Truncates and keeps the low 64 bits. NaN and the infinities give 0. */
  public static long lowBits(Object number) {
    if (number instanceof Double real) {
      return wrapToLong(real);
    }
    return number instanceof Long integer ? integer : Decimals.wrapToLong((BigDecimal) number);
  }

  /** The integer that equals a number, if there is one, or else the number. */
  public static Object integerIfWhole(Object number) {
    if (number instanceof Double real) {
      return longIfFits(real);
    }
    return number instanceof BigDecimal decimal ? Decimals.longIfFits(decimal) : number;
  }

  /** A number as a real. */
  public static Object toReal(Run run, Object number) {
    if (!(number instanceof Long integer)) {
      return number;
    }
    return run.isDecimal()
        ? Decimals.of(run, BigDecimal.valueOf(integer))
        : (Object) (double) integer.longValue();
  }

  /** The real for a result that was computed as a double. */
  public static Object realOf(Run run, double value) {
    return run.isDecimal() ? Decimals.of(run, value) : (Object) value;
  }

  // Boxed numbers: operators

  public static Object sum(Run run, Object a, Object b) {
    return a instanceof Long x && b instanceof Long y ? add(run, x, y) : realSum(run, a, b);
  }

  private static Object realSum(Run run, Object a, Object b) {
    return run.isDecimal() ? Decimals.sum(run, a, b) : (Object) (toDouble(a) + toDouble(b));
  }

  public static Object difference(Run run, Object a, Object b) {
    return a instanceof Long x && b instanceof Long y
        ? subtract(run, x, y)
        : realDifference(run, a, b);
  }

  private static Object realDifference(Run run, Object a, Object b) {
    return run.isDecimal() ? Decimals.difference(run, a, b) : (Object) (toDouble(a) - toDouble(b));
  }

  public static Object product(Run run, Object a, Object b) {
    return a instanceof Long x && b instanceof Long y
        ? multiply(run, x, y)
        : realProduct(run, a, b);
  }

  private static Object realProduct(Run run, Object a, Object b) {
    return run.isDecimal() ? Decimals.product(run, a, b) : (Object) (toDouble(a) * toDouble(b));
  }

  /** The divisor is not zero. */
  public static Object quotient(Run run, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return divide(run, x, y);
    }
    return run.isDecimal() ? Decimals.quotient(run, a, b) : (Object) (toDouble(a) / toDouble(b));
  }

  /** The quotient without its fraction: an integer if it fits. The divisor is not zero. */
  public static Object wholeQuotient(Run run, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return y == -1 ? negation(run, a) : (Object) (x / y);
    }
    return run.isDecimal()
        ? Decimals.longIfFits(Decimals.wholeQuotient(run, a, b))
        : Rounding.truncate(run, toDouble(a) / toDouble(b));
  }

  /** An integer if both are integers, the exponent is not negative, and the result fits. */
  public static Object raised(Run run, Object base, Object exponent) {
    if (base instanceof Long x && exponent instanceof Long y) {
      Long exact = Powers.ifInteger(x, y);
      if (exact != null) {
        return exact;
      } else if (!run.isDecimal()) {
        return Powers.ofIntegers(run, x, y);
      }
    }
    return run.isDecimal() && isWholeNumber(exponent)
        ? Decimals.power(run, base, exponent)
        : realOf(run, Powers.of(run, toDouble(base), toDouble(exponent)));
  }

  public static Object squareRoot(Run run, Object number) {
    return run.isDecimal()
        ? Decimals.squareRoot(run, number)
        : (Object) Math.sqrt(toDouble(number));
  }

  /**
   * A number as an angle. It charges for reducing that to a small one, which may take many digits
   * of pi.
   */
  public static double toAngle(Meter meter, Object number) {
    double angle = toDouble(number);
    meter.step(Math.abs(angle) < 1e6 ? 1 : 4);
    return angle;
  }

  /** The remainder with the dividend's sign. The divisor is not zero. */
  public static Object truncatedRemainder(Run run, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x % y;
    }
    return run.isDecimal()
        ? Decimals.remainder(run, a, b)
        : (Object) remainder(run, toDouble(a), toDouble(b));
  }

  /** The remainder with the divisor's sign. The divisor is not zero. */
  public static Object modulo(Run run, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Math.floorMod(x.longValue(), y.longValue());
    } else if (!run.isDecimal()) {
      return floorRemainder(run, toDouble(a), toDouble(b));
    }
    BigDecimal rest = Decimals.remainder(run, a, b);
    return isZero(rest) || isNegative(rest) == isNegative(b) ? rest : Decimals.sum(run, rest, b);
  }

  public static Object negation(Run run, Object number) {
    if (number instanceof Long integer) {
      return subtract(run, 0, integer);
    }
    return number instanceof Double real ? (Object) (-real) : Decimals.negation(run, number);
  }

  /** Negates a number that was written without a sign, and so cannot overflow. */
  public static Object negatedLiteral(Object number) {
    if (number instanceof Long integer) {
      return -integer;
    }
    return number instanceof Double real ? (Object) (-real) : ((BigDecimal) number).negate();
  }

  public static Object abs(Run run, Object number) {
    if (number instanceof Double real) {
      return Math.abs(real);
    }
    return isNegative(number) ? negation(run, number) : number;
  }

  /** Compares exact values: -1, 0, 1 or {@link #UNORDERED}. */
  public static int compareNumbers(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    } else if (a instanceof BigDecimal || b instanceof BigDecimal) {
      return Decimals.valueOf(a).compareTo(Decimals.valueOf(b));
    } else if (a instanceof Long x) {
      return compare(x.longValue(), toDouble(b));
    } else if (b instanceof Long y) {
      int reversed = compare(y.longValue(), toDouble(a));
      return reversed == UNORDERED ? UNORDERED : -reversed;
    }
    return compare(toDouble(a), toDouble(b));
  }
}
