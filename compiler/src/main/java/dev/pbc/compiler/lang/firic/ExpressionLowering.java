package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import dev.pbc.compiler.lang.firic.FiricScopes.Binding;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Lowers expressions. */
final class ExpressionLowering {
  private final Diagnostics diagnostics;
  private final FiricScopes scopes;
  private final Function<FiricExpr.Function, Node> functions;

  ExpressionLowering(
      Diagnostics diagnostics, FiricScopes scopes, Function<FiricExpr.Function, Node> functions) {
    this.diagnostics = diagnostics;
    this.scopes = scopes;
    this.functions = functions;
  }

  Node lower(FiricExpr expression) {
    if (expression instanceof Name name) {
      return read(name);
    } else if (expression instanceof FiricExpr.Literal literal) {
      return new Node.Constant(literal.value());
    } else if (expression instanceof FiricExpr.Infix infix) {
      return infix(lower(infix.left()), infix.operator(), lower(infix.right()), infix.at());
    } else if (expression instanceof FiricExpr.Call call) {
      return Nodes.call(lower(call.callee()), lowerAll(call.arguments()), call.at());
    } else if (expression instanceof FiricExpr.Index index) {
      return Nodes.operation(
          Opcode.GET_INDEX, index.at(), lower(index.container()), lower(index.key()));
    } else if (expression instanceof FiricExpr.MethodCall call) {
      Node method = new Node.Method(lower(call.receiver()), call.name(), false, call.at());
      return Nodes.call(method, lowerAll(call.arguments()), call.at());
    } else if (expression instanceof FiricExpr.Prefix prefix) {
      return prefix(prefix.operator(), lower(prefix.operand()), prefix.at());
    } else if (expression instanceof FiricExpr.Conditional choice) {
      return Nodes.choose(
          lower(choice.condition()), lower(choice.then()), lower(choice.otherwise()), choice.at());
    } else if (expression instanceof FiricExpr.Array array) {
      return new Node.Operation(Opcode.MAKE_SEQUENCE, lowerAll(array.elements()), array.at());
    } else if (expression instanceof FiricExpr.Dictionary dictionary) {
      return dictionary(dictionary);
    }
    return functions.apply((FiricExpr.Function) expression);
  }

  /** Nothing else can see the array of a {@code range} call here, so a cursor is used instead. */
  Node loopItems(FiricExpr array) {
    if (array instanceof FiricExpr.Call call
        && call.callee() instanceof Name name
        && name.text().equals("range")) {
      Node count = new Node.Builtin(FiricRuntime.COUNT, name.at());
      return Nodes.call(count, lowerAll(call.arguments()), call.at());
    }
    return lower(array);
  }

  private List<Node> lowerAll(List<FiricExpr> expressions) {
    List<Node> nodes = new ArrayList<>(expressions.size());
    for (FiricExpr expression : expressions) {
      nodes.add(lower(expression));
    }
    return nodes;
  }

  private Node read(Name name) {
    String text = name.text();
    if (!FiricScopes.isPredefined(text)) {
      Binding binding = scopes.use(text);
      return new Node.Load(binding == null ? Variable.global(text) : binding.variable, name.at());
    }
    return switch (text) {
      case "true" -> Node.TRUE;
      case "false" -> Node.FALSE;
      case "null" -> Node.NIL;
      default -> new Node.Builtin(text, name.at());
    };
  }

  /** A dictionary whose keys are all literals has fixed keys. A helper builds any other. */
  private Node dictionary(FiricExpr.Dictionary dictionary) {
    Set<Object> fixedKeys = new LinkedHashSet<>();
    List<Node> values = new ArrayList<>();
    List<Node> keysAndValues = new ArrayList<>();
    for (FiricExpr.Entry entry : dictionary.entries()) {
      Node key = lower(entry.key());
      Node value = lower(entry.value());
      if (key instanceof Node.Constant constant
          && (constant.value() instanceof String || constant.value() instanceof Long)
          && !fixedKeys.add(constant.value())) {
        diagnostics.report(entry.at(), "duplicate key in a dictionary");
      }
      values.add(value);
      keysAndValues.add(key);
      keysAndValues.add(value);
    }
    int at = dictionary.at();
    if (values.isEmpty()) {
      return Nodes.operation(Opcode.MAKE_ARRAY, at);
    }
    return fixedKeys.size() == values.size()
        ? new Node.Table(new ArrayList<>(fixedKeys), values, at)
        : Nodes.call(new Node.Builtin(FiricRuntime.DICTIONARY, at), keysAndValues, at);
  }

  private static Node prefix(String operator, Node operand, int at) {
    if (!operator.equals("-")) {
      return new Node.Unary(
          operator.equals("!") ? UnaryOperator.NOT : UnaryOperator.BIT_NOT, operand, at);
    }
    return operand instanceof Node.Constant constant && Arithmetic.isNumber(constant.value())
        ? new Node.Constant(Arithmetic.negatedLiteral(constant.value()))
        : new Node.Unary(UnaryOperator.NEGATE, operand, at);
  }

  static Node infix(Node left, String operator, Node right, int at) {
    return switch (operator) {
      case "&&" -> new Node.And(left, right, at);
      case "||" -> new Node.Or(left, right, at);
      case "==", "!=" -> equality(left, operator.equals("=="), right, at);
      default -> new Node.Binary(binaryOperator(operator), left, right, at);
    };
  }

  /** Null equals only itself, which the machine can tell without asking the language. */
  private static Node equality(Node left, boolean equal, Node right, int at) {
    if (left != Node.NIL && right != Node.NIL) {
      return new Node.Binary(
          equal ? BinaryOperator.EQUAL : BinaryOperator.NOT_EQUAL, left, right, at);
    }
    Node identical = new Node.Binary(BinaryOperator.IDENTICAL, left, right, at);
    return equal ? identical : new Node.Unary(UnaryOperator.NOT, identical, at);
  }

  private static BinaryOperator binaryOperator(String operator) {
    return switch (operator) {
      case "+" -> BinaryOperator.ADD;
      case "-" -> BinaryOperator.SUBTRACT;
      case "*" -> BinaryOperator.MULTIPLY;
      case "/" -> BinaryOperator.DIVIDE;
      case "%" -> BinaryOperator.REMAINDER;
      case "**" -> BinaryOperator.POWER;
      case "//" -> BinaryOperator.ROOT;
      case "&" -> BinaryOperator.BIT_AND;
      case "|" -> BinaryOperator.BIT_OR;
      case "^" -> BinaryOperator.BIT_XOR;
      case "<<" -> BinaryOperator.SHIFT_LEFT;
      case ">>" -> BinaryOperator.SHIFT_RIGHT;
      case "<" -> BinaryOperator.LESS;
      case "<=" -> BinaryOperator.LESS_EQUAL;
      case ">" -> BinaryOperator.GREATER;
      case ">=" -> BinaryOperator.GREATER_EQUAL;
      default -> throw new IllegalArgumentException("not a binary operator: " + operator);
    };
  }
}
