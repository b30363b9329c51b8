package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;

/** What the operators mean. */
final class FiricOperators {
  private FiricOperators() {}

  static Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    if (operator == BinaryOperator.EQUAL || operator == BinaryOperator.IDENTICAL) {
      return FiricValues.equal(run, left, right);
    }
    if (operator == BinaryOperator.NOT_EQUAL) {
      return !FiricValues.equal(run, left, right);
    }
    if (Arithmetic.isNumber(left) && Arithmetic.isNumber(right)) {
      return onNumbers(run, operator, left, right);
    }
    if (operator == BinaryOperator.ADD && (left instanceof Str || right instanceof Str)) {
      return FiricPrinter.text(run, left).concat(run, FiricPrinter.text(run, right));
    }
    throw new ScriptError(
        "expected numbers, got "
            + FiricValues.typeName(left)
            + " and "
            + FiricValues.typeName(right));
  }

  private static Object onNumbers(Run run, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case ADD -> Arithmetic.sum(run, left, right);
      case SUBTRACT -> Arithmetic.difference(run, left, right);
      case MULTIPLY -> Arithmetic.product(run, left, right);
      case DIVIDE -> Arithmetic.quotient(run, left, divisor(right));
      case REMAINDER -> Arithmetic.modulo(run, left, divisor(right));
      case POWER -> power(run, left, right);
      case ROOT ->
          power(run, left, Arithmetic.quotient(run, Arithmetic.toReal(run, 1L), divisor(right)));
      case LESS -> Arithmetic.compareNumbers(left, right) < 0;
      case LESS_EQUAL -> Arithmetic.compareNumbers(left, right) <= 0;
      case GREATER -> Arithmetic.compareNumbers(right, left) < 0;
      case GREATER_EQUAL -> Arithmetic.compareNumbers(right, left) <= 0;
      case BIT_AND -> bits(left) & bits(right);
      case BIT_OR -> bits(left) | bits(right);
      case BIT_XOR -> bits(left) ^ bits(right);
      case SHIFT_LEFT -> shiftLeft(bits(left), distance(right));
      case SHIFT_RIGHT -> shiftLeft(bits(left), -distance(right));
      default -> throw notFiric(operator);
    };
  }

  static Object unary(Run run, UnaryOperator operator, Object operand) {
    return switch (operator) {
      case NEGATE -> Arithmetic.negation(run, FiricValues.number(operand));
      case NOT -> !FiricValues.bool(operand);
      case BIT_NOT -> ~bits(FiricValues.number(operand));
      default -> throw notFiric(operator);
    };
  }

  private static ScriptError notFiric(Enum<?> operator) {
    return new ScriptError("the operator " + operator + " is not supported in firic");
  }

  private static Object divisor(Object number) {
    if (Arithmetic.isZero(number)) {
      throw new ScriptError("division by zero");
    }
    return number;
  }

  private static Object power(Run run, Object base, Object exponent) {
    return Arithmetic.raised(run, Arithmetic.toReal(run, base), exponent);
  }

  /** The low 64 bits of a whole number. */
  private static long bits(Object number) {
    return Arithmetic.lowBits(whole(number));
  }

  /** The count of a shift, limited to 64 either way. By then every bit has been shifted out. */
  private static int distance(Object number) {
    return (int) Math.max(-Long.SIZE, Math.min(Long.SIZE, Arithmetic.toLong(whole(number))));
  }

  private static Object whole(Object number) {
    if (!Arithmetic.isWholeNumber(number)) {
      throw new ScriptError("expected numbers that are whole, got " + FiricPrinter.number(number));
    }
    return number;
  }

  private static long shiftLeft(long bits, int distance) {
    if (Math.abs(distance) == Long.SIZE) {
      return 0;
    }
    return distance >= 0 ? bits << distance : bits >>> -distance;
  }
}
