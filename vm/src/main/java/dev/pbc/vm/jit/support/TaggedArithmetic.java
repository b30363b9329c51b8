package dev.pbc.vm.jit.support;

import dev.pbc.runtime.value.Tagged;

/**
 * {@link Arithmetic} on {@link Tagged} numbers. Each method gives {@link Tagged#NONE} where the
 * result is an error or a large integer, and compiled code then leaves the work to the interpreter.
 */
public final class TaggedArithmetic {
  /** Every product below this in size is a small integer. */
  private static final double SAFE_PRODUCT = 0x1p49;

  private TaggedArithmetic() {}

  public static long add(long left, long right) {
    if ((Tagged.excess(left) | Tagged.excess(right)) != 0) {
      return Tagged.ofDouble(Tagged.toDouble(left) + Tagged.toDouble(right));
    }
    return ifSmall(left + right);
  }

  public static long subtract(long left, long right) {
    if ((Tagged.excess(left) | Tagged.excess(right)) != 0) {
      return Tagged.ofDouble(Tagged.toDouble(left) - Tagged.toDouble(right));
    }
    return ifSmall(left - right);
  }

  public static long multiply(long left, long right) {
    if ((Tagged.excess(left) | Tagged.excess(right)) != 0) {
      return Tagged.ofDouble(Tagged.toDouble(left) * Tagged.toDouble(right));
    }
    return Math.abs((double) left * (double) right) < SAFE_PRODUCT ? left * right : Tagged.NONE;
  }

  /** A quotient of two small integers is whole as a double only if the division is exact. */
  public static long divide(long left, long right) {
    double divisor = Tagged.toDouble(right);
    if (divisor == 0) {
      return Tagged.NONE;
    }
    double quotient = Tagged.toDouble(left) / divisor;
    boolean exact =
        (Tagged.excess(left) | Tagged.excess(right)) == 0 && quotient == (double) (long) quotient;
    return exact ? ifSmall((long) quotient) : Tagged.ofDouble(quotient);
  }

  public static long negate(long number) {
    return Tagged.isSmall(number) ? ifSmall(-number) : Tagged.ofDouble(-Tagged.asDouble(number));
  }

  static long ifSmall(long integer) {
    return Tagged.excess(integer) == 0 ? integer : Tagged.NONE;
  }
}
