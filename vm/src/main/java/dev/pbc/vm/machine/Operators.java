package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.register.Outcomes;
import org.jspecify.annotations.Nullable;

/** The arithmetic that all languages agree on; see {@link BinaryOperator}. */
public final class Operators {
  private Operators() {}

  public static Object add(Object left, Object right, Machine machine, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return Arithmetic.add(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a + b;
    }
    return addMixed(left, right, machine, language);
  }

  public static Object addMixed(
      Object left, Object right, Machine machine, LanguageRuntime language) {
    if (left instanceof Str a && right instanceof Str b && language.plusJoinsStrings()) {
      return a.concat(machine, b);
    }
    return areNumbers(left, right)
        ? Arithmetic.sum(left, right)
        : language.binary(machine, BinaryOperator.ADD, left, right);
  }

  public static Object subtract(
      Object left, Object right, Machine machine, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return Arithmetic.subtract(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a - b;
    }
    return areNumbers(left, right)
        ? Arithmetic.difference(left, right)
        : language.binary(machine, BinaryOperator.SUBTRACT, left, right);
  }

  public static Object multiply(
      Object left, Object right, Machine machine, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return Arithmetic.multiply(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a * b;
    }
    return areNumbers(left, right)
        ? Arithmetic.product(left, right)
        : language.binary(machine, BinaryOperator.MULTIPLY, left, right);
  }

  public static Object divide(
      Object left, Object right, Machine machine, LanguageRuntime language) {
    return areNumbers(left, right) && !Arithmetic.isZero(right)
        ? Arithmetic.quotient(left, right)
        : language.binary(machine, BinaryOperator.DIVIDE, left, right);
  }

  public static Object remainder(
      Object left, Object right, Machine machine, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b && a >= 0 && b > 0) {
      return a % b;
    }
    return language.binary(machine, BinaryOperator.REMAINDER, left, right);
  }

  public static Object concat(
      Object left, Object right, Machine machine, LanguageRuntime language) {
    return left instanceof Str a && right instanceof Str b
        ? a.concat(machine, b)
        : language.binary(machine, BinaryOperator.CONCAT, left, right);
  }

  private static boolean areNumbers(Object left, Object right) {
    return Arithmetic.isNumber(left) && Arithmetic.isNumber(right);
  }

  /** Any binary operator. */
  public static Object binary(
      Object left,
      Object right,
      Machine machine,
      LanguageRuntime language,
      BinaryOperator operator) {
    int outcomes = Outcomes.of(operator);
    if (outcomes != 0) {
      return Comparisons.holds(left, right, outcomes, machine, language);
    }
    return switch (operator) {
      case ADD -> add(left, right, machine, language);
      case SUBTRACT -> subtract(left, right, machine, language);
      case MULTIPLY -> multiply(left, right, machine, language);
      case DIVIDE -> divide(left, right, machine, language);
      case REMAINDER -> remainder(left, right, machine, language);
      case CONCAT -> concat(left, right, machine, language);
      case IDENTICAL -> Comparisons.identical(left, right, machine, language);
      default -> {
        Object known = bitwiseOrLogical(operator, left, right);
        yield known != null ? known : language.binary(machine, operator, left, right);
      }
    };
  }

  private static @Nullable Object bitwiseOrLogical(
      BinaryOperator operator, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return switch (operator) {
        case BIT_AND -> a & b;
        case BIT_OR -> a | b;
        case BIT_XOR -> a ^ b;
        case SHIFT_LEFT -> isPlainShift(0, b) ? (Object) (a << b) : null;
        case SHIFT_RIGHT -> isPlainShift(a, b) ? (Object) (a >> b) : null;
        default -> null;
      };
    }
    if (left instanceof Boolean a && right instanceof Boolean b) {
      return switch (operator) {
        case AND -> a && b;
        case OR -> a || b;
        case XOR -> a ^ b;
        default -> null;
      };
    }
    return null;
  }

  /** Whether all languages agree on this shift to the right. */
  public static boolean isPlainShift(long value, long count) {
    return value >= 0 && count >= 0 && count < Long.SIZE;
  }

  public static Object not(Object operand, Machine machine, LanguageRuntime language) {
    return operand instanceof Boolean
        ? Boolean.valueOf(operand != Boolean.TRUE)
        : language.unary(machine, UnaryOperator.NOT, operand);
  }

  /** Any unary operator. */
  public static Object unary(
      Object operand, Machine machine, LanguageRuntime language, UnaryOperator operator) {
    if (operator == UnaryOperator.NOT) {
      return not(operand, machine, language);
    }
    if (Arithmetic.isNumber(operand)) {
      if (operator == UnaryOperator.INCREMENT) {
        return Arithmetic.sum(operand, 1L);
      }
      if (operator == UnaryOperator.DECREMENT) {
        return Arithmetic.difference(operand, 1L);
      }
      if (operator == UnaryOperator.NEGATE) {
        return Arithmetic.negation(operand);
      }
    }
    return language.unary(machine, operator, operand);
  }

  public static boolean isTruthy(Object value, LanguageRuntime language) {
    return value == Boolean.TRUE || (value != Boolean.FALSE && language.isTruthy(value));
  }
}
