package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;

/** The operators. */
final class PhpOperators {
  private PhpOperators() {}

  static Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case CONCAT -> PhpConversions.toStr(run, left).concat(run, PhpConversions.toStr(run, right));
      case EQUAL -> PhpComparison.equal(run, left, right);
      case NOT_EQUAL -> !PhpComparison.equal(run, left, right);
      case IDENTICAL -> PhpComparison.identical(run, left, right);
      case LESS -> PhpComparison.compare(run, left, right) < 0;
      case LESS_EQUAL -> PhpComparison.compare(run, left, right) <= 0;
      case GREATER -> PhpComparison.compare(run, right, left) < 0;
      case GREATER_EQUAL -> PhpComparison.compare(run, right, left) <= 0;
      case COMPARE -> (long) PhpComparison.compare(run, left, right);
      case XOR -> PhpConversions.toBool(left) != PhpConversions.toBool(right);
      default -> arithmetic(run, operator, left, right);
    };
  }

  private static Object arithmetic(Run run, BinaryOperator operator, Object left, Object right) {
    Object a = PhpConversions.toOperand(run, left);
    Object b = PhpConversions.toOperand(run, right);
    if (a == null || b == null) {
      if (operator == BinaryOperator.ADD && left instanceof Table x && right instanceof Table y) {
        return union(run, x, y);
      }
      throw unsupported(operator, left, right);
    }
    return switch (operator) {
      case ADD -> Arithmetic.sum(run, a, b);
      case SUBTRACT -> Arithmetic.difference(run, a, b);
      case MULTIPLY -> Arithmetic.product(run, a, b);
      case POWER -> Arithmetic.raised(run, a, b);
      case DIVIDE -> {
        if (Arithmetic.isZero(b)) {
          throw divisionByZero();
        }
        yield Arithmetic.quotient(run, a, b);
      }
      default ->
          integral(operator, PhpConversions.toInt(run, left), PhpConversions.toInt(run, right));
    };
  }

  private static long integral(BinaryOperator operator, long a, long b) {
    return switch (operator) {
      case REMAINDER -> {
        if (b == 0) {
          throw BuiltinClass.DIVISION_BY_ZERO_ERROR.error("Modulo by zero");
        }
        yield a % b;
      }
      case BIT_AND -> a & b;
      case BIT_OR -> a | b;
      case BIT_XOR -> a ^ b;
      case SHIFT_LEFT -> shiftCount(b) >= Long.SIZE ? 0 : a << b;
      case SHIFT_RIGHT -> a >> Math.min(shiftCount(b), Long.SIZE - 1);
      default -> throw unsupported(operator, a, b);
    };
  }

  private static long shiftCount(long count) {
    if (count < 0) {
      throw BuiltinClass.ARITHMETIC_ERROR.error("Bit shift by negative number");
    }
    return count;
  }

  private static Table union(Run run, Table left, Table right) {
    Table union = Elements.copy(run, left);
    for (Entries entry = new Entries(run, right); entry.next(); ) {
      if (union.get(run, entry.key()) == null) {
        union.put(run, entry.key(), entry.sharedValue());
      }
    }
    return union;
  }

  static Object unary(Run run, UnaryOperator operator, Object operand) {
    return switch (operator) {
      case NOT -> !PhpConversions.toBool(operand);
      case NEGATE -> arithmetic(run, BinaryOperator.MULTIPLY, operand, -1L);
      case PLUS -> arithmetic(run, BinaryOperator.MULTIPLY, operand, 1L);
      case INCREMENT -> operand == Nil.NIL ? 1L : step(run, operand, 1, "increment");
      case DECREMENT -> operand == Nil.NIL ? operand : step(run, operand, -1, "decrement");
      case BIT_NOT -> {
        if (PhpConversions.toOperand(run, operand) == null) {
          throw cannot("perform bitwise not on", operand);
        }
        yield ~PhpConversions.toInt(run, operand);
      }
      case FACTORIAL -> throw cannot("take the factorial of", operand);
    };
  }

  private static Object step(Run run, Object operand, long amount, String verb) {
    if (operand instanceof Boolean) {
      return operand;
    }
    Object number = PhpConversions.numeric(run, operand);
    if (number == null) {
      throw cannot(verb, operand);
    }
    return Arithmetic.sum(run, number, amount);
  }

  static ScriptError divisionByZero() {
    return BuiltinClass.DIVISION_BY_ZERO_ERROR.error("Division by zero");
  }

  private static ScriptError cannot(String verb, Object operand) {
    return BuiltinClass.TYPE_ERROR.error("Cannot " + verb + " " + PhpConversions.typeName(operand));
  }

  private static ScriptError unsupported(BinaryOperator operator, Object left, Object right) {
    String symbol =
        switch (operator) {
          case ADD -> "+";
          case SUBTRACT -> "-";
          case MULTIPLY -> "*";
          case DIVIDE -> "/";
          case REMAINDER -> "%";
          case POWER -> "**";
          case BIT_AND -> "&";
          case BIT_OR -> "|";
          case BIT_XOR -> "^";
          case SHIFT_LEFT -> "<<";
          case SHIFT_RIGHT -> ">>";
          default -> operator.name();
        };
    return BuiltinClass.TYPE_ERROR.error(
        "Unsupported operand types: "
            + PhpConversions.typeName(left)
            + " "
            + symbol
            + " "
            + PhpConversions.typeName(right));
  }
}
