package dev.pbc.compiler.lang.classic;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.lang.primi.DialectLowering;
import dev.pbc.compiler.lang.primi.PrimiExpr;
import dev.pbc.compiler.lang.primi.PrimiStmt;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.classic.ClassicRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lowers one function of Primi Classic, or the top level. */
final class ClassicLowering extends DialectLowering {
  private final Definitions definitions;

  /** The textually enclosing function; null at the top level, whose variables are the globals. */
  private final @Nullable ClassicLowering outer;

  /** The parameters, the other variables, and the functions that this function defines. */
  private final Map<String, Variable> variables = new HashMap<>();

  private final List<Variable> locals = new ArrayList<>();

  ClassicLowering(Definitions definitions, @Nullable ClassicLowering outer) {
    this.definitions = definitions;
    this.outer = outer;
  }

  // Names

  @Override
  protected Variable readVariable(String name) {
    if (outer == null) {
      return Variable.global(name);
    }
    Variable variable = variables.get(name);
    if (variable == null) {
      variable = Variable.local(name);
      variables.put(name, variable);
      locals.add(variable);
    }
    return variable;
  }

  @Override
  protected Variable writtenVariable(String name) {
    return readVariable(name);
  }

  private static String functionVariable(String name) {
    return ClassicRuntime.INSTANCE.functionGlobal(name);
  }

  // Statements

  @Override
  protected Node ownStatement(PrimiStmt statement) {
    if (statement instanceof PrimiStmt.Echo echo) {
      return Nodes.callBuiltin(ClassicRuntime.ECHO, echo.at(), expression(echo.value()));
    }
    PrimiExpr.Function function = ((PrimiStmt.Define) statement).function();
    Variable variable = assign(functionVariable(function.name()));
    return new Node.Store(variable, new ClassicLowering(definitions, this).function(function));
  }

  private Node function(PrimiExpr.Function function) {
    List<Variable> parameters = new ArrayList<>();
    for (String name : function.parameters()) {
      Variable parameter = Variable.local(name);
      parameters.add(parameter);
      variables.put(name, parameter);
      assigned.add(name);
    }
    // A call may stand before the definition that it finds, so these are declared first.
    for (String name : Definitions.namesIn(function.body())) {
      writtenVariable(functionVariable(name));
    }
    Node body = body(function.body());
    return new Node.Function(
        function.name(), parameters, parameters.size(), true, locals, body, function.at());
  }

  // Expressions

  @Override
  protected Node effect(PrimiExpr expression) {
    if (expression instanceof PrimiExpr.Increment increment) {
      return incremented(
          increment.operator(), increment.variable(), expression(increment.variable()));
    }
    return Definitions.isCall(expression.ungrouped())
        ? result(expression)
        : super.effect(expression);
  }

  /** Lowers an expression in a place where a call is allowed to give no value. */
  @Override
  protected Node result(PrimiExpr expression) {
    PrimiExpr inner = expression.ungrouped();
    if (inner instanceof PrimiExpr.Call call) {
      return call(call);
    } else if (inner instanceof PrimiExpr.ChainedCall call) {
      Node method = new Node.Method(expression(call.subject()), call.name(), false, call.at());
      return Nodes.call(method, expressions(call.arguments()), call.at());
    }
    return expression(inner);
  }

  @Override
  protected Node ownExpression(PrimiExpr expression) {
    if (expression instanceof PrimiExpr.Call call) {
      String name = calledName(call);
      Node node = call(call);
      return definitions.alwaysGivesValue(name) ? node : requireValue(node, name, call.at());
    } else if (expression instanceof PrimiExpr.ChainedCall call) {
      return requireValue(result(call), call.name(), call.at());
    }
    return increment((PrimiExpr.Increment) expression);
  }

  private static Node requireValue(Node call, String name, int at) {
    Variable held = Variable.temporary();
    Node value = new Node.Load(held, at);
    Node isNone = new Node.Binary(BinaryOperator.IDENTICAL, value, Node.NIL, at);
    Node fail = Nodes.callBuiltin(ClassicRuntime.NO_VALUE, at, new Node.Constant(name));
    return new Node.Let(held, call, Nodes.block(Nodes.choose(isNone, fail, Node.NIL, at), value));
  }

  private Node increment(PrimiExpr.Increment increment) {
    PrimiExpr.Name name = increment.variable();
    if (increment.isPrefix()) {
      return incremented(increment.operator(), name, expression(name));
    }
    Variable held = Variable.temporary();
    Node old = new Node.Load(held, name.at());
    return new Node.Let(
        held, expression(name), Nodes.block(incremented(increment.operator(), name, old), old));
  }

  private Node incremented(UnaryOperator operator, PrimiExpr.Name name, Node old) {
    return new Node.Store(assign(name.name()), new Node.Unary(operator, old, name.at()));
  }

  private static String calledName(PrimiExpr.Call call) {
    return ((PrimiExpr.Name) call.callee()).name();
  }

  /** Takes the innermost function of that name which is defined when the call is reached. */
  private Node call(PrimiExpr.Call call) {
    String name = functionVariable(calledName(call));
    int at = call.at();
    List<Node.Arm> candidates = new ArrayList<>();
    ClassicLowering scope = this;
    while (scope.outer != null && !scope.assigned.contains(name)) {
      Variable local = scope.variables.get(name);
      if (local != null) {
        candidates.add(new Node.Arm(new Node.IsSet(local), new Node.Load(local, at), at));
      }
      scope = scope.outer;
    }
    Node last = new Node.Load(scope.readVariable(name), at);
    Node callee = candidates.isEmpty() ? last : new Node.If(candidates, last);
    if (scope.assigned.contains(name) || areInert(call.arguments())) {
      return Nodes.call(callee, expressions(call.arguments()), at);
    }
    return argumentsFirst(callee, expressions(call.arguments()), at);
  }

  /** The arguments of an undefined function run before the call fails. */
  private static Node argumentsFirst(Node callee, List<Node> arguments, int at) {
    List<Variable> held = new ArrayList<>();
    List<Node> loads = new ArrayList<>();
    for (int index = 0; index < arguments.size(); index++) {
      held.add(Variable.temporary());
      loads.add(new Node.Load(held.get(index), at));
    }
    Node node = Nodes.call(callee, loads, at);
    for (int index = arguments.size() - 1; index >= 0; index--) {
      node = new Node.Let(held.get(index), arguments.get(index), node);
    }
    return node;
  }
}
