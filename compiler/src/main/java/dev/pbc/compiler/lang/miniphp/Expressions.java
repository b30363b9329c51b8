package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.miniphp.PhpConstants;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.meter.Meter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lowers operators, literals and reads. */
final class Expressions {
  private static final Node EMPTY_STRING = new Node.Constant("");

  private final PhpLowering lowering;

  Expressions(PhpLowering lowering) {
    this.lowering = lowering;
  }

  Node constant(PhpExpr.ConstantName constant) {
    Object value = PhpConstants.valueOf(constant.name());
    if (value instanceof Double real && lowering.numbers == NumberMode.DECIMAL) {
      return Double.isFinite(real)
          ? new Node.Constant(Decimals.of(Meter.unlimited(), real))
          : Nodes.callBuiltin(
              "%fail",
              constant.at(),
              new Node.Constant("There is no " + constant.name() + " in decimal mode"));
    }
    return value == null
        ? lowering.unknownName(
            PhpConstants.undefinedMessage(constant.name()),
            constant.name(),
            // The message for a name with a hyphen or a dot has its own advice.
            constant.name().matches(".*[-.].*") ? List::of : PhpConstants::names,
            constant.at())
        : new Node.Constant(value);
  }

  Node infix(PhpExpr.Infix infix) {
    String operator = infix.operator();
    int at = infix.at();
    if (operator.equals("??")) {
      Node left = peek(infix.left());
      Node right = lowering.value(infix.right());
      return Nodes.once(left, at, found -> Nodes.choose(isNull(found, at), right, found, at));
    }
    Node left = lowering.value(infix.left());
    int evaluatedAt = lowering.scope().now();
    Node right = lowering.value(infix.right());
    return switch (operator) {
      case "&&", "and" -> new Node.And(left, right, at);
      case "||", "or" -> new Node.Or(left, right, at);
      case "+", "==", "!=", "<>", "===", "!==", "<", "<=", ">", ">=", "<=>", "xor" -> {
        // Only these operators look at an array's elements.
        CopyOnWritePins pins = new CopyOnWritePins(lowering.aliasing, at);
        Node kept = pins.protect(infix.left(), left, evaluatedAt);
        yield pins.around(binary(operator, kept, right, at));
      }
      case "." -> {
        // A string with insertions is lowered as a concatenation that starts with an empty string.
        // With two or more insertions, that empty string can be dropped.
        boolean padded =
            left instanceof Node.Binary first
                && first.operator() == BinaryOperator.CONCAT
                && first.left() instanceof Node.Constant start
                && start.value().equals("");
        yield binary(operator, padded ? ((Node.Binary) left).right() : left, right, at);
      }
      default -> binary(operator, left, right, at);
    };
  }

  static Node binary(String operator, Node left, Node right, int at) {
    BinaryOperator known =
        switch (operator) {
          case "+" -> BinaryOperator.ADD;
          case "-" -> BinaryOperator.SUBTRACT;
          case "*" -> BinaryOperator.MULTIPLY;
          case "/" -> BinaryOperator.DIVIDE;
          case "%" -> BinaryOperator.REMAINDER;
          case "**" -> BinaryOperator.POWER;
          case "." -> BinaryOperator.CONCAT;
          case "&" -> BinaryOperator.BIT_AND;
          case "|" -> BinaryOperator.BIT_OR;
          case "^" -> BinaryOperator.BIT_XOR;
          case "<<" -> BinaryOperator.SHIFT_LEFT;
          case ">>" -> BinaryOperator.SHIFT_RIGHT;
          case "==" -> BinaryOperator.EQUAL;
          case "!=", "<>" -> BinaryOperator.NOT_EQUAL;
          case "===", "!==" -> BinaryOperator.IDENTICAL;
          case "<" -> BinaryOperator.LESS;
          case "<=" -> BinaryOperator.LESS_EQUAL;
          case ">" -> BinaryOperator.GREATER;
          case ">=" -> BinaryOperator.GREATER_EQUAL;
          case "<=>" -> BinaryOperator.COMPARE;
          case "xor" -> BinaryOperator.XOR;
          default -> throw new IllegalArgumentException(operator);
        };
    Node operation = new Node.Binary(known, left, right, at);
    return operator.equals("!==") ? not(operation, at) : operation;
  }

  static Node isNull(Node value, int at) {
    return new Node.Binary(BinaryOperator.IDENTICAL, value, Node.NIL, at);
  }

  private static Node not(Node value, int at) {
    return new Node.Unary(UnaryOperator.NOT, value, at);
  }

  Node prefix(PhpExpr.Prefix prefix) {
    int at = prefix.at();
    if (prefix.operator().equals("empty")) {
      return not(peek(prefix.operand()), at);
    }
    Node operand = lowering.value(prefix.operand());
    return switch (prefix.operator()) {
      case "!" -> not(operand, at);
      case "-" -> new Node.Unary(UnaryOperator.NEGATE, operand, at);
      case "+" -> new Node.Unary(UnaryOperator.PLUS, operand, at);
      case "~" -> new Node.Unary(UnaryOperator.BIT_NOT, operand, at);
      case "(int)" -> Nodes.callBuiltin("intval", at, operand);
      case "(float)" -> Nodes.callBuiltin("%float", at, operand);
      case "(array)" -> Nodes.callBuiltin("%array", at, operand);
      case "(object)" -> Nodes.callBuiltin("%object", at, operand);
      case "(string)" -> binary(".", EMPTY_STRING, operand, at);
      case "(bool)" -> not(not(operand, at), at);
      case "print" -> Nodes.block(Nodes.callBuiltin("%echo", at, operand), new Node.Constant(1L));
      case "throw" -> Nodes.callBuiltin("%throw", at, operand);
      default -> throw new IllegalArgumentException(prefix.operator());
    };
  }

  Node echo(PhpExpr.Echo echo) {
    List<Node> prints = new ArrayList<>();
    for (PhpExpr value : echo.values()) {
      prints.add(Nodes.callBuiltin("%echo", echo.at(), lowering.value(value)));
    }
    return new Node.Block(prints);
  }

  Node conditional(PhpExpr.Conditional choice, boolean used) {
    int at = choice.at();
    Node condition = lowering.value(choice.condition());
    Node then = choice.then() == null ? null : lowering.lower(choice.then(), used);
    Node otherwise = lowering.lower(choice.otherwise(), used);
    return then == null
        ? Nodes.once(condition, at, first -> Nodes.choose(first, first, otherwise, at))
        : Nodes.choose(condition, then, otherwise, at);
  }

  // Reads

  Node index(PhpExpr.Index index, boolean lenient) {
    Node container = lenient ? peek(index.container()) : lowering.value(index.container());
    if (index.key() == null) {
      lowering.diagnostics.report(index.at(), "Cannot use [] for reading");
      return container;
    }
    int evaluatedAt = lowering.scope().now();
    Node key = lowering.value(index.key());
    CopyOnWritePins pins = new CopyOnWritePins(lowering.aliasing, index.at());
    Node kept = pins.protect(index.container(), container, evaluatedAt);
    Opcode read = lenient ? Opcode.PEEK_INDEX : Opcode.GET_INDEX;
    return pins.around(Nodes.operation(read, index.at(), kept, key));
  }

  Node property(PhpExpr.Property property, boolean lenient) {
    Node object = lenient ? peek(property.object()) : lowering.value(property.object());
    Opcode read = lenient ? Opcode.PEEK_FIELD : Opcode.GET_FIELD;
    return new Node.Member(read, property.name(), List.of(object), property.at());
  }

  /** Gives nil in place of a missing variable, element or property. */
  private Node peek(PhpExpr expr) {
    if (expr instanceof PhpExpr.Var variable) {
      return lowering.scope().peek(variable);
    } else if (expr instanceof PhpExpr.Index index) {
      return index(index, true);
    }
    return expr instanceof PhpExpr.Property property
        ? property(property, true)
        : lowering.value(expr);
  }

  Node isset(PhpExpr.Isset isset) {
    Node all = null;
    for (PhpExpr target : isset.targets()) {
      Node present = not(isNull(peek(target), isset.at()), isset.at());
      all = all == null ? present : new Node.And(all, present, isset.at());
    }
    return all == null ? Node.TRUE : all;
  }

  // Array literals

  Node array(PhpExpr.ArrayLiteral array) {
    List<PhpExpr.Pair> pairs = array.pairs();
    int keyed = 0;
    Set<Object> knownKeys = new LinkedHashSet<>();
    for (PhpExpr.Pair pair : pairs) {
      keyed += pair.key() == null ? 0 : 1;
      if (pair.key() instanceof PhpExpr.Literal literal && isNormalKey(literal.value())) {
        knownKeys.add(literal.value());
      }
    }
    if (keyed > 0 && knownKeys.size() < pairs.size()) {
      return arrayByWrites(array);
    }
    List<Node> values = new ArrayList<>();
    for (PhpExpr.Pair pair : pairs) {
      values.add(lowering.aliasing.stored(pair.value(), pair.at()));
    }
    return keyed == 0
        ? new Node.Operation(Opcode.MAKE_ARRAY, values, array.at())
        : new Node.Table(List.copyOf(knownKeys), values, array.at());
  }

  private static boolean isNormalKey(Object key) {
    return key instanceof Long
        || (key instanceof String text && NumberParser.canonicalInteger(text) == null);
  }

  /** Nobody else holds the new table, so each write is made in place. */
  private Node arrayByWrites(PhpExpr.ArrayLiteral array) {
    Variable table = Variable.temporary();
    Node load = new Node.Load(table, array.at());
    List<Node> writes = new ArrayList<>();
    for (PhpExpr.Pair pair : array.pairs()) {
      Node key = pair.key() == null ? null : lowering.value(pair.key());
      writes.add(
          AssignmentTarget.setElement(
              load, key, lowering.aliasing.stored(pair.value(), pair.at()), pair.at()));
    }
    return new Node.Let(
        table, Nodes.operation(Opcode.MAKE_ARRAY, array.at()), new Node.Block(writes));
  }
}
