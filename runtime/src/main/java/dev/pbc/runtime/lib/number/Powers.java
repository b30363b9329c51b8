package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Exponentiation. {@code Math.pow} varies by machine, and {@code StrictMath.pow} can miss the
 * nearest double where users notice, as with powers of ten. So whole exponents are worked out here.
 */
final class Powers {
  private static final int MAX_WHOLE_EXPONENT = 1024;

  // Within these bounds, the low half of a double-double does not underflow and the high half does
  // not overflow.
  private static final double SMALLEST_SAFE = 1e-280;
  private static final double LARGEST_SAFE = 1e280;

  private static final int STEPS_PER_POWER = 2;
  private static final int STEPS_BEYOND_LONG = 16;

  private Powers() {}

  /** The exact power; null if the exponent is negative or the result does not fit. */
  static @Nullable Long ifInteger(long base, long exponent) {
    if (exponent < 0) {
      return null;
    }
    long result = 1;
    long square = base;
    for (long rest = exponent; rest != 0; rest >>= 1) {
      if ((rest & 1) != 0) {
        if (Arithmetic.productOverflows(result, square)) {
          return null;
        }
        result *= square;
      }
      if (rest > 1 && Arithmetic.productOverflows(square, square)) {
        return null;
      }
      square *= square;
    }
    return result;
  }

  static double of(Meter meter, double base, double exponent) {
    if (exponent == 2) {
      return base * base;
    }
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1; // As IEEE 754 has it; Java gives NaN for an exponent that is not finite.
    }
    meter.step(STEPS_PER_POWER);
    int whole = (int) exponent;
    if (whole == exponent && Math.abs(exponent) <= MAX_WHOLE_EXPONENT) {
      double result = bySquaring(base, whole);
      if (Math.abs(result) > SMALLEST_SAFE && Math.abs(result) < LARGEST_SAFE) {
        return result;
      }
    }
    return StrictMath.pow(base, exponent);
  }

  /** For the integers that {@link #ifInteger} declines. */
  static double ofIntegers(Meter meter, long base, long exponent) {
    if (exponent < 0) {
      return signed(of(meter, Math.abs((double) base), (double) exponent), base, exponent);
    }
    if ((double) exponent * Math.getExponent((double) base) > 2 * Double.MAX_EXPONENT) {
      return signed(Double.POSITIVE_INFINITY, base, exponent);
    }
    meter.step(STEPS_BEYOND_LONG);
    return BigInteger.valueOf(base).pow((int) exponent).doubleValue();
  }

  private static double signed(double magnitude, long base, long exponent) {
    return base < 0 && (exponent & 1) != 0 ? -magnitude : magnitude;
  }

  /** Carries each product as the sum of two doubles, about 106 bits, and rounds once at the end. */
  private static double bySquaring(double base, int exponent) {
    int count = Math.abs(exponent);
    double high = 1;
    double low = 0;
    for (int bit = Integer.highestOneBit(count); bit != 0; bit >>= 1) {
      double square = high * high;
      low = Math.fma(high, high, -square) + 2 * high * low;
      high = square;
      if ((count & bit) != 0) {
        double product = high * base;
        low = Math.fma(high, base, -product) + low * base;
        high = product;
      }
      double sum = high + low;
      low -= sum - high;
      high = sum;
    }
    if (exponent >= 0) {
      return high;
    }
    double inverse = 1 / high;
    return inverse + inverse * (Math.fma(-inverse, high, 1) - inverse * low);
  }
}
