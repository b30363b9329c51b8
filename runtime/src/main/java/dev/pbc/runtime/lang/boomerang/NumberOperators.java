package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Run;
import org.jspecify.annotations.Nullable;

/** The operators on numbers. */
final class NumberOperators {
  /** The least number whose factorial is infinite. */
  private static final int FIRST_INFINITE_FACTORIAL = 171;

  /** The least number whose factorial is too large for a decimal. */
  private static final int FIRST_OVERFLOWING_FACTORIAL = 2124;

  private NumberOperators() {}

  /** Null if the operator does not apply to numbers. */
  static @Nullable Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case ADD -> Arithmetic.sum(run, left, right);
      case SUBTRACT -> Arithmetic.difference(run, left, right);
      case MULTIPLY -> Arithmetic.product(run, left, right);
      case DIVIDE -> Arithmetic.quotient(run, left, divisor(right));
      case REMAINDER -> Rounding.truncate(run, Arithmetic.modulo(run, left, divisor(right)));
      case POWER -> power(run, left, right);
      case LESS -> Arithmetic.compareNumbers(left, right) < 0;
      case LESS_EQUAL -> Arithmetic.compareNumbers(left, right) <= 0;
      case GREATER -> Arithmetic.compareNumbers(right, left) < 0;
      case GREATER_EQUAL -> Arithmetic.compareNumbers(right, left) <= 0;
      default -> null;
    };
  }

  /** Null if the operator does not apply to a number. */
  static @Nullable Object unary(Run run, UnaryOperator operator, Object number) {
    return switch (operator) {
      case NEGATE -> Arithmetic.negation(run, number);
      case PLUS -> Arithmetic.abs(run, number);
      case INCREMENT -> Arithmetic.sum(run, number, 1L);
      case DECREMENT -> Arithmetic.difference(run, number, 1L);
      case FACTORIAL -> factorial(run, number);
      case NOT, BIT_NOT -> null;
    };
  }

  private static Object divisor(Object number) {
    if (Arithmetic.isZero(number)) {
      throw new ScriptError("cannot divide by zero");
    }
    return number;
  }

  private static Object power(Run run, Object base, Object exponent) {
    if (Arithmetic.isNegative(exponent)) {
      divisor(base);
    }
    if (Arithmetic.isNegative(base)
        && Arithmetic.isFinite(exponent)
        && !Arithmetic.isWholeNumber(exponent)) {
      throw new ScriptError("cannot raise a negative number to a fractional power");
    }
    return Arithmetic.raised(run, base, exponent);
  }

  /** For a negative n, Boomerang gives the factorial of 1 - n. */
  private static Object factorial(Run run, Object number) {
    if (!Arithmetic.isWholeNumber(number)) {
      throw new ScriptError("expression for factorial must be whole number");
    }
    double n = Arithmetic.toDouble(number);
    long last =
        (long)
            Math.min(
                n < 0 ? 1 - n : n,
                run.isDecimal() ? FIRST_OVERFLOWING_FACTORIAL : FIRST_INFINITE_FACTORIAL);
    run.step(last);
    Object product = 1L;
    for (long factor = 2; factor <= last; factor++) {
      product = Arithmetic.product(run, product, factor);
    }
    return product;
  }
}
