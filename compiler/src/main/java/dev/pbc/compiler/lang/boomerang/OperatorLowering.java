package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.boomerang.BoomerangRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;

/** The node for each operator, given its lowered operands. */
final class OperatorLowering {
  private OperatorLowering() {}

  static Node unary(String operator, Node operand, int at) {
    return switch (operator) {
      case "-" ->
          operand instanceof Node.Constant constant && Arithmetic.isNumber(constant.value())
              ? new Node.Constant(Arithmetic.negatedLiteral(constant.value()))
              : new Node.Unary(UnaryOperator.NEGATE, operand, at);
      case "+" -> new Node.Unary(UnaryOperator.PLUS, operand, at);
      case "not" -> new Node.Unary(UnaryOperator.NOT, operand, at);
      case "++" -> new Node.Unary(UnaryOperator.INCREMENT, operand, at);
      case "--" -> new Node.Unary(UnaryOperator.DECREMENT, operand, at);
      case "!" -> new Node.Unary(UnaryOperator.FACTORIAL, operand, at);
      case "**" -> Nodes.callBuiltin(BoomerangRuntime.PACK, at, operand);
      default -> throw new IllegalArgumentException("not a unary operator: " + operator);
    };
  }

  static Node binary(Node left, String operator, Node right, int at) {
    return operator.equals("@")
        ? Nodes.operation(Opcode.GET_INDEX, at, left, right)
        : new Node.Binary(binaryOperator(operator), left, right, at);
  }

  private static BinaryOperator binaryOperator(String operator) {
    return switch (operator) {
      case "+" -> BinaryOperator.ADD;
      case "-" -> BinaryOperator.SUBTRACT;
      case "*" -> BinaryOperator.MULTIPLY;
      case "/" -> BinaryOperator.DIVIDE;
      case "%" -> BinaryOperator.REMAINDER;
      case "**" -> BinaryOperator.POWER;
      case "==" -> BinaryOperator.EQUAL;
      case "!=" -> BinaryOperator.NOT_EQUAL;
      case "<" -> BinaryOperator.LESS;
      case "<=" -> BinaryOperator.LESS_EQUAL;
      case ">" -> BinaryOperator.GREATER;
      case ">=" -> BinaryOperator.GREATER_EQUAL;
      case "xor" -> BinaryOperator.XOR;
      case "in" -> BinaryOperator.IN;
      default -> throw new IllegalArgumentException("not a binary operator: " + operator);
    };
  }

  /**
   * Lowers {@code and} or {@code or}. If the left side is not a boolean, the right side still runs,
   * because the error names the types of both.
   */
  static Node shortCircuit(BoomerangExpr.Infix infix, Node left, Node right) {
    int at = infix.at();
    boolean isAnd = infix.operator().equals("and");
    if (givesBoolean(infix.left()) && givesBoolean(infix.right())) {
      return isAnd ? new Node.And(left, right, at) : new Node.Or(left, right, at);
    }
    Node decisive = isAnd ? Node.FALSE : Node.TRUE;
    return Nodes.once(
        left,
        at,
        value ->
            Nodes.choose(
                new Node.Binary(BinaryOperator.IDENTICAL, value, decisive, at),
                decisive,
                new Node.Binary(isAnd ? BinaryOperator.AND : BinaryOperator.OR, value, right, at),
                at));
  }

  /** Whether an expression can give nothing but a boolean, so that code may branch on it. */
  static boolean givesBoolean(BoomerangExpr expression) {
    if (expression instanceof BoomerangExpr.Infix infix) {
      return switch (infix.operator()) {
        case "==", "!=", "<", "<=", ">", ">=", "and", "or", "xor", "in" -> true;
        default -> false;
      };
    }
    if (expression instanceof BoomerangExpr.Unary unary) {
      return unary.operator().equals("not");
    }
    return expression instanceof BoomerangExpr.Literal literal
        && literal.value() instanceof Boolean;
  }
}
