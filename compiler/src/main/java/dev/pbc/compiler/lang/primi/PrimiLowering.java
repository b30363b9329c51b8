package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.primi.PrimiRuntime;
import dev.pbc.runtime.lang.primi.PrimiTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one function of modern Primi, or the top level. */
final class PrimiLowering extends DialectLowering {
  static final String RANGE = "range";

  private final AssignedNames assignedNames;

  /** Null at the top level, whose variables are the globals. */
  private final @Nullable CallScope scope;

  PrimiLowering(AssignedNames assignedNames, @Nullable CallScope scope) {
    this.assignedNames = assignedNames;
    this.scope = scope;
  }

  // Names

  @Override
  protected Variable readVariable(String name) {
    return variable(name, false);
  }

  @Override
  protected Variable writtenVariable(String name) {
    return variable(name, true);
  }

  /** The variable that a name means inside a function that is created at this point. */
  Variable capturedVariable(String name) {
    return variable(name, true);
  }

  private Variable variable(String name, boolean needsLocal) {
    return scope == null || assignedNames.isNeverAssigned(name)
        ? Variable.global(name)
        : scope.use(name, needsLocal, !assigned.contains(name));
  }

  // Statements

  @Override
  protected Node ownStatement(PrimiStmt statement) {
    if (statement instanceof PrimiStmt.Define define) {
      // The name is set before the function can run, so recursion needs no outer value.
      PrimiExpr.Function function = define.function();
      return new Node.Store(assign(function.name()), function(function));
    }
    PrimiStmt.Try attempt = (PrimiStmt.Try) statement;
    List<Set<String>> outcomes = new ArrayList<>();
    Node body = alternative(attempt.body(), outcomes);
    Variable error = Variable.temporary();
    int mark = assigned.mark();
    PrimiExpr.Name name = attempt.message();
    Node binding =
        name == null
            ? null
            : new Node.Store(
                assign(name.name()),
                Nodes.callBuiltin(
                    PrimiRuntime.MESSAGE, name.at(), new Node.Load(error, name.at())));
    Node handler = alternative(attempt.handler(), outcomes);
    assigned.rollBack(mark);
    assigned.join(outcomes);
    return new Node.Try(body, error, binding == null ? handler : Nodes.block(binding, handler));
  }

  static boolean callsRange(PrimiExpr items) {
    return items.ungrouped() instanceof PrimiExpr.Call call
        && call.callee() instanceof PrimiExpr.Name name
        && name.name().equals(RANGE);
  }

  @Override
  protected Node loopItems(PrimiExpr items) {
    if (callsRange(items) && assignedNames.mayBeBuiltin(RANGE)) {
      // The host may have given the name another meaning, which is known only at run time.
      PrimiExpr.Call call = (PrimiExpr.Call) items.ungrouped();
      Node callee = Nodes.callBuiltin(PrimiRuntime.FOR_LOOP, call.at(), callee(call));
      return Nodes.call(callee, expressions(call.arguments()), call.at());
    }
    return items.ungrouped() instanceof PrimiExpr.Range range
        ? range(PrimiRuntime.COUNT_RANGE, range)
        : expression(items);
  }

  // Expressions

  @Override
  protected Node ownExpression(PrimiExpr expression) {
    if (expression instanceof PrimiExpr.Comparison comparison) {
      return comparison(comparison);
    } else if (expression instanceof PrimiExpr.Call call) {
      return Nodes.call(callee(call), expressions(call.arguments()), call.at());
    } else if (expression instanceof PrimiExpr.ChainedCall call) {
      return chainedCall(call);
    } else if (expression instanceof PrimiExpr.Unary unary) {
      return new Node.Unary(unary.operator(), expression(unary.operand()), unary.at());
    } else if (expression instanceof PrimiExpr.Logical logical) {
      Node left = expression(logical.left());
      Node right = skippable(logical.right());
      int at = logical.at();
      return logical.isAnd() ? new Node.And(left, right, at) : new Node.Or(left, right, at);
    } else if (expression instanceof PrimiExpr.Conditional choice) {
      Node condition = expression(choice.condition());
      Node then = skippable(choice.then());
      return Nodes.choose(condition, then, skippable(choice.otherwise()), choice.at());
    } else if (expression instanceof PrimiExpr.Range range) {
      return range(PrimiRuntime.MAKE_RANGE, range);
    } else if (expression instanceof PrimiExpr.Membership test) {
      Node sought = expression(test.sought());
      return negatedIf(
          test.negated(),
          new Node.Binary(BinaryOperator.IN, sought, expression(test.whole()), test.at()),
          test.at());
    } else if (expression instanceof PrimiExpr.NullTest test) {
      return negatedIf(test.negated(), isNull(mayBeAbsent(test.operand()), test.at()), test.at());
    } else if (expression instanceof PrimiExpr.Coalesce choice) {
      Node left = mayBeAbsent(choice.left());
      Node right = skippable(choice.right());
      return Nodes.once(
          left,
          choice.at(),
          value -> Nodes.choose(isNull(value, choice.at()), right, value, choice.at()));
    }
    return function((PrimiExpr.Function) expression);
  }

  private static Node negatedIf(boolean negated, Node test, int at) {
    return negated ? new Node.Unary(UnaryOperator.NOT, test, at) : test;
  }

  private static Node isNull(Node value, int at) {
    return new Node.Binary(BinaryOperator.IDENTICAL, value, Node.NIL, at);
  }

  /**
   * Lowers a chain of fields and keys so that it gives null where a key is missing or a step is
   * null.
   */
  private Node mayBeAbsent(PrimiExpr expression) {
    if (!(expression.ungrouped() instanceof PrimiExpr.Index index)) {
      return expression(expression);
    }
    PrimiExpr.Subscript step = index.subscript();
    Node container = mayBeAbsent(index.container());
    return Nodes.operation(
        step.opcode(Opcode.PEEK_INDEX), step.at(), container, expression(step.key()));
  }

  /** Lowers an expression that may not run, so that its assignments are not certain. */
  private Node skippable(PrimiExpr expression) {
    int mark = assigned.mark();
    Node node = expression(expression);
    assigned.rollBack(mark);
    return node;
  }

  private Node comparison(PrimiExpr.Comparison last) {
    if (!(last.left() instanceof PrimiExpr.Comparison)) {
      Node left = expression(last.left());
      return new Node.Binary(last.operator(), left, expression(last.right()), last.at());
    }
    List<PrimiExpr.Comparison> links = new ArrayList<>();
    for (PrimiExpr left = last; left instanceof PrimiExpr.Comparison link; left = link.left()) {
      links.add(link);
    }
    Collections.reverse(links);

    // In a chain, the right operand of each comparison is the left operand of the next. One
    // temporary carries it over.
    Variable carried = Variable.temporary();
    Node first = expression(links.get(0).left());
    Node chain = null;
    for (PrimiExpr.Comparison link : links) {
      Node operand = skippable(link.right());
      Node right = link == last ? operand : new Node.Store(carried, operand);
      Node test =
          new Node.Binary(link.operator(), new Node.Load(carried, link.at()), right, link.at());
      chain = chain == null ? test : new Node.And(chain, test, link.at());
    }
    return new Node.Let(carried, first, Objects.requireNonNull(chain));
  }

  private Node range(String helper, PrimiExpr.Range range) {
    List<Node> bounds = expressions(List.of(range.from(), range.step(), range.to()));
    return Nodes.call(new Node.Builtin(helper, range.at()), bounds, range.at());
  }

  private Node callee(PrimiExpr.Call call) {
    Node callee = expression(call.callee());
    // If the callee is not a function, the call must fail before the arguments run. This is checked
    // only if the arguments have an effect that could show it.
    if (!areInert(call.arguments()) && !namesFunction(call.callee())) {
      callee = Nodes.operation(Opcode.TO_CALLABLE, call.at(), callee);
    }
    return callee;
  }

  /**
   * Whether a callee is surely a function. A name that is neither the script's nor one of Primi's
   * own builtins may hold any value from the host.
   */
  private boolean namesFunction(PrimiExpr callee) {
    return callee instanceof PrimiExpr.Name name
        && assignedNames.isGivenOnlyFunctions(name.name())
        && (!assignedNames.isNeverAssigned(name.name()) || PrimiRuntime.isOwnBuiltin(name.name()));
  }

  private Node chainedCall(PrimiExpr.ChainedCall call) {
    Node subject = expression(call.subject());
    List<Variable> candidates = new ArrayList<>();
    for (String type : PrimiTypes.NAMES) {
      candidates.add(readVariable(type + "_" + call.name()));
    }
    candidates.add(readVariable(call.name()));
    Node callee = new Node.ByType(subject, candidates, call.at());
    return Nodes.call(callee, expressions(call.arguments()), call.at());
  }

  private Node function(PrimiExpr.Function function) {
    CallScope innerScope = new CallScope(function.parameters());
    PrimiLowering inner = new PrimiLowering(assignedNames, innerScope);
    for (String parameter : function.parameters()) {
      inner.assigned.add(parameter);
    }
    return innerScope.close(function.name(), inner.body(function.body()), function.at(), this);
  }
}
