package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** The operators on numbers. */
final class NumberOperators {
  /** The least number whose factorial is infinite. */
  private static final int FIRST_INFINITE_FACTORIAL = 171;

  private NumberOperators() {}

  /** Null if the operator does not apply to numbers. */
  static @Nullable Object binary(Meter meter, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case ADD -> Arithmetic.sum(left, right);
      case SUBTRACT -> Arithmetic.difference(left, right);
      case MULTIPLY -> Arithmetic.product(left, right);
      case DIVIDE -> Arithmetic.quotient(left, divisor(right));
      case REMAINDER -> truncated(Arithmetic.modulo(meter, left, divisor(right)));
      case POWER -> power(meter, left, right);
      case LESS -> Arithmetic.compareNumbers(left, right) < 0;
      case LESS_EQUAL -> Arithmetic.compareNumbers(left, right) <= 0;
      case GREATER -> Arithmetic.compareNumbers(right, left) < 0;
      case GREATER_EQUAL -> Arithmetic.compareNumbers(right, left) <= 0;
      default -> null;
    };
  }

  /** Null if the operator does not apply to a number. */
  static @Nullable Object unary(Meter meter, UnaryOperator operator, Object number) {
    return switch (operator) {
      case NEGATE -> Arithmetic.negation(number);
      case PLUS -> Arithmetic.abs(number);
      case INCREMENT -> Arithmetic.sum(number, 1L);
      case DECREMENT -> Arithmetic.difference(number, 1L);
      case FACTORIAL -> factorial(meter, number);
      case NOT, BIT_NOT -> null;
    };
  }

  private static Object divisor(Object number) {
    if (Arithmetic.isZero(number)) {
      throw new ScriptError("cannot divide by zero");
    }
    return number;
  }

  private static Object truncated(Object number) {
    return Arithmetic.toDouble(number) < 0 ? Rounding.ceil(number) : Rounding.floor(number);
  }

  private static Object power(Meter meter, Object base, Object exponent) {
    double times = Arithmetic.toDouble(exponent);
    if (times < 0) {
      divisor(base);
    }
    if (Arithmetic.toDouble(base) < 0 && Double.isFinite(times) && !Arithmetic.isWhole(times)) {
      throw new ScriptError("cannot raise a negative number to a fractional power");
    }
    return Arithmetic.raised(meter, base, exponent);
  }

  /** For a negative n, Boomerang gives the factorial of 1 - n. */
  private static Object factorial(Meter meter, Object number) {
    if (!Arithmetic.isWholeNumber(number)) {
      throw new ScriptError("expression for factorial must be whole number");
    }
    double n = Arithmetic.toDouble(number);
    long last = (long) Math.min(n < 0 ? 1 - n : n, FIRST_INFINITE_FACTORIAL);
    meter.step(last);
    Object product = 1L;
    for (long factor = 2; factor <= last; factor++) {
      product = Arithmetic.product(product, factor);
    }
    return product;
  }
}
