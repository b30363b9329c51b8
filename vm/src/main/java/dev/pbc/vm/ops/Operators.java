package dev.pbc.vm.ops;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/** The arithmetic that all languages agree on; see {@link BinaryOperator}. */
public final class Operators {
  private Operators() {}

  public static Object add(Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return Arithmetic.add(run, a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a + b;
    }
    return addMixed(left, right, run, language);
  }

  public static Object addMixed(Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Str a && right instanceof Str b && language.plusJoinsStrings()) {
      return a.concat(run, b);
    }
    return areNumbers(left, right)
        ? Arithmetic.sum(run, left, right)
        : language.binary(run, BinaryOperator.ADD, left, right);
  }

  public static Object subtract(Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return Arithmetic.subtract(run, a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a - b;
    }
    return areNumbers(left, right)
        ? Arithmetic.difference(run, left, right)
        : language.binary(run, BinaryOperator.SUBTRACT, left, right);
  }

  public static Object multiply(Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b) {
      return Arithmetic.multiply(run, a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a * b;
    }
    return areNumbers(left, right)
        ? Arithmetic.product(run, left, right)
        : language.binary(run, BinaryOperator.MULTIPLY, left, right);
  }

  public static Object divide(Object left, Object right, Run run, LanguageRuntime language) {
    return areNumbers(left, right) && !Arithmetic.isZero(right)
        ? Arithmetic.quotient(run, left, right)
        : language.binary(run, BinaryOperator.DIVIDE, left, right);
  }

  public static Object remainder(Object left, Object right, Run run, LanguageRuntime language) {
    if (left instanceof Long a && right instanceof Long b && isPlainRemainder(a, b)) {
      return a % b;
    }
    return language.binary(run, BinaryOperator.REMAINDER, left, right);
  }

  public static Object concat(Object left, Object right, Run run, LanguageRuntime language) {
    return left instanceof Str a && right instanceof Str b
        ? a.concat(run, b)
        : language.binary(run, BinaryOperator.CONCAT, left, right);
  }

  private static boolean areNumbers(Object left, Object right) {
    return Arithmetic.isNumber(left) && Arithmetic.isNumber(right);
  }

  /** Any binary operator. */
  public static Object binary(
      Object left, Object right, Run run, LanguageRuntime language, BinaryOperator operator) {
    int outcomes = Outcomes.of(operator);
    if (outcomes != 0) {
      return Comparisons.holds(left, right, outcomes, run, language);
    }
    return switch (operator) {
      case ADD -> add(left, right, run, language);
      case SUBTRACT -> subtract(left, right, run, language);
      case MULTIPLY -> multiply(left, right, run, language);
      case DIVIDE -> divide(left, right, run, language);
      case REMAINDER -> remainder(left, right, run, language);
      case CONCAT -> concat(left, right, run, language);
      case IDENTICAL -> Comparisons.identical(left, right, run, language);
      default -> {
        Object known = bitwiseOrLogical(operator, left, right);
        yield known != null ? known : language.binary(run, operator, left, right);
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
        case COMPARE -> (long) Long.compare(a, b);
        case SHIFT_LEFT -> isPlainLeftShift(b) ? (Object) (a << b) : null;
        case SHIFT_RIGHT -> isPlainRightShift(a, b) ? (Object) (a >> b) : null;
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

  // The conditions of the integer fast paths. The type profiler records whether they hold. Compiled
  // code checks the same bounds with jumps of its own.

  /** Whether the quotient is an integer that Java's own division gives. */
  public static boolean isPlainDivision(long left, long right) {
    return right > 0 && left % right == 0;
  }

  /** Whether all languages agree on this remainder. They differ on signs and on zero. */
  public static boolean isPlainRemainder(long left, long right) {
    return left >= 0 && right > 0;
  }

  /** Whether all languages agree on a shift to the left by so many bits. */
  public static boolean isPlainLeftShift(long count) {
    return count >= 0 && count < Long.SIZE;
  }

  /** Whether all languages agree on a shift to the right. They differ on a negative value. */
  public static boolean isPlainRightShift(long value, long count) {
    return value >= 0 && isPlainLeftShift(count);
  }

  public static Object not(Object operand, Run run, LanguageRuntime language) {
    return operand instanceof Boolean
        ? Boolean.valueOf(operand != Boolean.TRUE)
        : language.unary(run, UnaryOperator.NOT, operand);
  }

  /** Any unary operator. */
  public static Object unary(
      Object operand, Run run, LanguageRuntime language, UnaryOperator operator) {
    if (operator == UnaryOperator.NOT) {
      return not(operand, run, language);
    }
    if (Arithmetic.isNumber(operand)) {
      if (operator == UnaryOperator.INCREMENT) {
        return Arithmetic.sum(run, operand, 1L);
      }
      if (operator == UnaryOperator.DECREMENT) {
        return Arithmetic.difference(run, operand, 1L);
      }
      if (operator == UnaryOperator.NEGATE) {
        return Arithmetic.negation(run, operand);
      }
    }
    return language.unary(run, operator, operand);
  }

  public static boolean isTruthy(Object value, LanguageRuntime language) {
    return value == Boolean.TRUE || (value != Boolean.FALSE && language.isTruthy(value));
  }
}
