package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** The operators on numbers. Each method is small, so that HotSpot inlines it into a fast path. */
public final class Arithmetic {
  /** What {@link #compare} gives if either side is NaN. */
  public static final int UNORDERED = 2;

  private static final double TWO_TO_63 = 0x1p63;

  private static final int REMAINDER_BITS_PER_STEP = 32;

  /** The bits of a double that follow its leading one. */
  private static final int FRACTION_BITS = 52;

  private Arithmetic() {}

  // Integers

  public static Object add(long a, long b) {
    long sum = a + b;
    if (((a ^ sum) & (b ^ sum)) < 0) {
      return (double) a + (double) b;
    }
    return sum;
  }

  public static Object subtract(long a, long b) {
    long difference = a - b;
    if (((a ^ b) & (a ^ difference)) < 0) {
      return (double) a - (double) b;
    }
    return difference;
  }

  public static Object multiply(long a, long b) {
    long product = a * b;
    if (Math.multiplyHigh(a, b) != (product >> 63)) {
      return (double) a * (double) b;
    }
    return product;
  }

  public static Object negate(long a) {
    if (a == Long.MIN_VALUE) {
      return TWO_TO_63;
    }
    return -a;
  }

  /** An integer if the division is exact. The divisor is not zero. */
  public static Object divide(long a, long b) {
    if (b == -1) {
      return negate(a);
    }
    long quotient = a / b;
    if (quotient * b == a) {
      return quotient;
    }
    return (double) a / (double) b;
  }

  // Doubles

  public static double power(Meter meter, double base, double exponent) {
    return Powers.of(meter, base, exponent);
  }

  /** The remainder that has the sign of the divisor. A zero remainder has that sign too. */
  public static double floorRemainder(Meter meter, double a, double b) {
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

  // Boxed numbers of either kind

  public static boolean isNumber(@Nullable Object value) {
    return value instanceof Long || value instanceof Double;
  }

  /** Whether a value is an integer, or a double that is finite and has no fraction. */
  public static boolean isWholeNumber(@Nullable Object value) {
    return value instanceof Long || (value instanceof Double real && isWhole(real));
  }

  public static boolean isZero(Object number) {
    return toDouble(number) == 0;
  }

  public static double toDouble(Object number) {
    return number instanceof Long integer ? (double) integer.longValue() : (Double) number;
  }

  /** Truncates toward zero and saturates. NaN gives 0. */
  public static long toLong(Object number) {
    return number instanceof Long integer ? integer : ((Double) number).longValue();
  }

  public static Object sum(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return add(x, y);
    }
    return toDouble(a) + toDouble(b);
  }

  public static Object difference(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return subtract(x, y);
    }
    return toDouble(a) - toDouble(b);
  }

  public static Object product(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return multiply(x, y);
    }
    return toDouble(a) * toDouble(b);
  }

  /** The divisor is not zero. */
  public static Object quotient(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return divide(x, y);
    }
    return toDouble(a) / toDouble(b);
  }

  public static Object raised(Meter meter, Object base, Object exponent) {
    if (base instanceof Long x && exponent instanceof Long y) {
      return Powers.of(meter, x.longValue(), y.longValue());
    }
    return Powers.of(meter, toDouble(base), toDouble(exponent));
  }

  /** The remainder with the dividend's sign. The divisor is not zero. */
  public static Object truncatedRemainder(Meter meter, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x % y;
    }
    return remainder(meter, toDouble(a), toDouble(b));
  }

  /** The remainder with the divisor's sign. The divisor is not zero. */
  public static Object modulo(Meter meter, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Math.floorMod(x.longValue(), y.longValue());
    }
    return floorRemainder(meter, toDouble(a), toDouble(b));
  }

  public static Object negation(Object number) {
    if (number instanceof Long integer) {
      return negate(integer);
    }
    return -(Double) number;
  }

  public static Object abs(Object number) {
    if (number instanceof Long integer) {
      return integer < 0 ? negate(integer) : number;
    }
    return Math.abs((Double) number);
  }

  /** Compares exact values: -1, 0, 1 or {@link #UNORDERED}. */
  public static int compareNumbers(Object a, Object b) {
    if (a instanceof Long x) {
      return b instanceof Long y ? Long.compare(x, y) : compare(x.longValue(), toDouble(b));
    }
    if (b instanceof Long y) {
      int reversed = compare(y.longValue(), toDouble(a));
      return reversed == UNORDERED ? UNORDERED : -reversed;
    }
    return compare(toDouble(a), toDouble(b));
  }
}
