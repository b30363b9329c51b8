package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.lang.boomerang.BoomerangRuntime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers expressions, always in the order in which they run, as {@link BoomerangScopes} needs. */
final class BoomerangLowering {
  /** What becomes of an expression's value. */
  private enum Use {
    KEPT,
    /** The function returns it, so a call here is a tail call. */
    RETURNED,
    /** Nobody looks at it, so a loop here builds no list. */
    DROPPED
  }

  private final BoomerangScopes scopes;

  BoomerangLowering(BoomerangScopes scopes) {
    this.scopes = scopes;
  }

  Node program(List<BoomerangExpr> program) {
    List<Node> nodes = new ArrayList<>();
    for (BoomerangExpr expression : program) {
      nodes.add(lower(expression, nodes.size() == program.size() - 1 ? Use.KEPT : Use.DROPPED));
    }
    return new Node.Block(nodes);
  }

  private Node lower(BoomerangExpr expression) {
    return lower(expression, Use.KEPT);
  }

  private Node lower(BoomerangExpr expression, Use use) {
    if (expression instanceof BoomerangExpr.Name name) {
      return scopes.read(name.text(), name.at());
    } else if (expression instanceof BoomerangExpr.Literal literal) {
      return new Node.Constant(literal.value());
    } else if (expression instanceof BoomerangExpr.Infix infix) {
      return infix(infix, use);
    } else if (expression instanceof BoomerangExpr.ListLiteral list) {
      return new Node.Operation(Opcode.MAKE_SEQUENCE, elements(list), list.at());
    } else if (expression instanceof BoomerangExpr.Assignment assignment) {
      return assignment(assignment);
    } else if (expression instanceof BoomerangExpr.Unary unary) {
      return OperatorLowering.unary(unary.operator(), lower(unary.operand()), unary.at());
    } else if (expression instanceof BoomerangExpr.When when) {
      return when(when, use);
    } else if (expression instanceof BoomerangExpr.For loop) {
      return forLoop(loop, use);
    }
    return function("", (BoomerangExpr.Function) expression);
  }

  /** Lowers code that may not run. */
  private Node branch(BoomerangExpr expression, Use use) {
    int mark = scopes.enterBranch();
    Node node = lower(expression, use);
    scopes.leaveBranch(mark);
    return node;
  }

  private List<Node> elements(BoomerangExpr.ListLiteral list) {
    List<Node> nodes = new ArrayList<>(list.elements().size());
    for (BoomerangExpr element : list.elements()) {
      nodes.add(lower(element));
    }
    return nodes;
  }

  /** A function takes the name that it is assigned to, for the sake of stack traces. */
  private Node assignment(BoomerangExpr.Assignment assignment) {
    String name = assignment.name();
    Node value =
        assignment.value() instanceof BoomerangExpr.Function function
            ? function(name, function)
            : lower(assignment.value());
    return scopes.assign(name, value);
  }

  private Node infix(BoomerangExpr.Infix infix, Use use) {
    Node left = lower(infix.left());
    return switch (infix.operator()) {
      case "<-" -> send(left, infix, use);
      case "and", "or" ->
          OperatorLowering.shortCircuit(infix, left, branch(infix.right(), Use.KEPT));
      default -> OperatorLowering.binary(left, infix.operator(), lower(infix.right()), infix.at());
    };
  }

  /** Lowers {@code f <- args}. A list literal is not built: its elements become the arguments. */
  private Node send(Node left, BoomerangExpr.Infix send, Use use) {
    Node call =
        send.right() instanceof BoomerangExpr.ListLiteral arguments
            ? Nodes.call(left, elements(arguments), send.at())
            : new Node.Binary(BinaryOperator.APPLY, left, lower(send.right()), send.at());
    return use == Use.RETURNED ? new Node.TailCall(call) : call;
  }

  private Node when(BoomerangExpr.When when, Use use) {
    BoomerangExpr subject = when.subject();
    return subject == null
        ? arms(when, null, use)
        : Nodes.once(lower(subject), when.at(), value -> arms(when, value, use));
  }

  private Node arms(BoomerangExpr.When when, @Nullable Node subject, Use use) {
    List<Node.Arm> arms = new ArrayList<>();
    int afterFirstTest = 0;
    for (BoomerangExpr.Arm arm : when.arms()) {
      Node test = lower(arm.test());
      if (arms.isEmpty()) {
        afterFirstTest = scopes.enterBranch();
      }
      if (subject != null) {
        test = new Node.Binary(BinaryOperator.EQUAL, subject, test, arm.at());
      } else if (!OperatorLowering.givesBoolean(arm.test())) {
        test = new Node.Binary(BinaryOperator.IDENTICAL, test, Node.TRUE, arm.at());
      }
      arms.add(new Node.Arm(test, branch(arm.result(), use), arm.at()));
    }
    Node otherwise = lower(when.otherwise(), use);
    scopes.leaveBranch(afterFirstTest);
    return new Node.If(arms, otherwise);
  }

  private Node function(String name, BoomerangExpr.Function function) {
    scopes.openFunction();
    List<Variable> parameters = new ArrayList<>();
    for (String parameter : function.parameters()) {
      parameters.add(scopes.addBound(parameter).variable);
    }
    List<Variable> locals = scopes.addUnbound(function.assigned());
    Node body = lower(function.body(), Use.RETURNED);
    scopes.closeFunction();
    return new Node.Function(
        name, parameters, parameters.size(), /* rejectsExtra= */ true, locals, body, function.at());
  }

  /** The result list grows in place, because nothing else can see it until the loop ends. */
  private Node forLoop(BoomerangExpr.For loop, Use use) {
    if (use == Use.DROPPED) {
      return forEach(loop, null);
    }
    Node empty = Nodes.operation(Opcode.MAKE_SEQUENCE, loop.at());
    return Nodes.once(empty, loop.at(), result -> Nodes.block(forEach(loop, result), result));
  }

  private Node forEach(BoomerangExpr.For loop, @Nullable Node result) {
    int at = loop.at();
    Node items = items(loop.list());
    scopes.open();
    BoomerangScopes.Binding item = scopes.addBound(loop.variable());
    List<Variable> locals = scopes.addUnbound(loop.assigned());
    Node filter = loop.filter() == null ? null : lower(loop.filter());
    Node body =
        result == null
            ? lower(loop.body(), Use.DROPPED)
            : Nodes.operation(Opcode.APPEND, at, result, lower(loop.body()));
    scopes.close();
    Node step = filter == null ? body : Nodes.choose(filter, body, Node.NIL, at);
    return new Node.Scope(
        locals, Nodes.forEachFresh(items, item.variable, item.captured, step, at));
  }

  /**
   * Lowers the list that a loop walks. A call of {@code range} gives a cursor instead of a list, if
   * the name still means the builtin at run time.
   */
  private Node items(BoomerangExpr list) {
    if (!(list instanceof BoomerangExpr.Infix send
        && send.operator().equals("<-")
        && send.left() instanceof BoomerangExpr.Name name
        && name.text().equals("range"))) {
      return lower(list);
    }
    int at = name.at();
    Node callee =
        Nodes.once(
            lower(name),
            at,
            value ->
                Nodes.choose(
                    new Node.Binary(
                        BinaryOperator.IDENTICAL, value, new Node.Builtin("range", at), at),
                    new Node.Builtin(BoomerangRuntime.COUNT, at),
                    value,
                    at));
    return send(callee, send, Use.KEPT);
  }
}
