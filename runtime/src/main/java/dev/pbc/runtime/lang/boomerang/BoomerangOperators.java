package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/** Chooses what an operator does by the types of its operands. */
final class BoomerangOperators {
  private BoomerangOperators() {}

  static Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    Object result =
        switch (operator) {
          case EQUAL, IDENTICAL -> BoomerangValues.equal(run, left, right);
          case NOT_EQUAL -> !BoomerangValues.equal(run, left, right);
          case IN ->
              right instanceof Sequence list ? ListOperators.contains(run, list, left) : null;
          default -> onOneType(run, operator, left, right);
        };
    if (result == null) {
      throw invalidTypes(left, right, nameOf(operator));
    }
    return result;
  }

  /** Null if the operator does not apply. */
  private static @Nullable Object onOneType(
      Run run, BinaryOperator operator, Object left, Object right) {
    if (Arithmetic.isNumber(left) && Arithmetic.isNumber(right)) {
      return NumberOperators.binary(run, operator, left, right);
    }
    if (left instanceof Sequence a && right instanceof Sequence b) {
      return switch (operator) {
        case ADD -> ListOperators.concat(run, a, b);
        case SUBTRACT -> ListOperators.without(run, a, b);
        default -> null;
      };
    }
    if (left instanceof Boolean a && right instanceof Boolean b) {
      return switch (operator) {
        case AND -> a && b;
        case OR -> a || b;
        case XOR -> !a.equals(b);
        default -> null;
      };
    }
    return operator == BinaryOperator.ADD && left instanceof Str a && right instanceof Str b
        ? a.concat(run, b)
        : null;
  }

  static Object unary(Run run, UnaryOperator operator, Object operand) {
    Object result = null;
    if (Arithmetic.isNumber(operand)) {
      result = NumberOperators.unary(run, operator, operand);
    } else if (operator == UnaryOperator.NOT && operand instanceof Boolean truth) {
      result = !truth;
    } else if (operator == UnaryOperator.NEGATE && operand instanceof Sequence list) {
      result = ListOperators.reversed(run, list);
    }
    if (result == null) {
      throw invalidType(operand, nameOf(operator));
    }
    return result;
  }

  /** Prefix {@code **}. */
  static Object pack(Run run, Object operand) {
    if (operand instanceof Sequence) {
      return Sequence.of(run, new Object[] {operand});
    }
    throw invalidType(operand, "PACK");
  }

  static ScriptError invalidTypes(Object left, Object right, String operator) {
    return invalidTypeNames(
        BoomerangValues.typeName(left), BoomerangValues.typeName(right), operator);
  }

  static ScriptError invalidTypeNames(String left, String right, String operator) {
    ScriptError error =
        new ScriptError("invalid types " + left + " and " + right + " for " + operator);
    return operator.equals("SEND") && left.endsWith("Function")
        ? error.withHint("arguments come in a list, and a list of one needs a comma: f <- (x,)")
        : error;
  }

  private static ScriptError invalidType(Object operand, String operator) {
    return new ScriptError(
        "invalid type " + BoomerangValues.typeName(operand) + " for " + operator);
  }

  private static String nameOf(BinaryOperator operator) {
    return switch (operator) {
      case ADD -> "PLUS";
      case SUBTRACT -> "MINUS";
      case REMAINDER -> "MOD";
      case POWER -> "PACK";
      case APPLY -> "SEND";
      case LESS -> "LT";
      case LESS_EQUAL -> "LE";
      case GREATER -> "GT";
      case GREATER_EQUAL -> "GE";
      default -> operator.name();
    };
  }

  private static String nameOf(UnaryOperator operator) {
    return switch (operator) {
      case NEGATE -> "negation";
      case PLUS -> "absolute value";
      case FACTORIAL -> "factorial";
      case INCREMENT -> "increment";
      case DECREMENT -> "decrement";
      case NOT, BIT_NOT -> operator.name();
    };
  }
}
