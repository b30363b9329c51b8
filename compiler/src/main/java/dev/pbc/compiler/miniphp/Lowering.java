package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Turns the syntax tree into the core tree, handing each kind of construct to its own class. */
final class Lowering {
  final Diagnostics diagnostics;
  final boolean interactive;
  final Aliasing aliasing;
  final Expressions expressions;
  final Assignments assignments;
  final Calls calls;
  final ControlFlow control;
  final Classes classes;

  private final Script script;
  private FunctionScope scope;

  /** Guessing at a misspelt name searches all names, so only the first few get a guess. */
  private int guessesLeft = 50;

  Lowering(Script script, Diagnostics diagnostics, boolean interactive, Set<String> hostFunctions) {
    this.script = script;
    this.diagnostics = diagnostics;
    this.interactive = interactive;
    this.scope = new FunctionScope(script.usage(), null, null, true);
    this.aliasing = new Aliasing(this);
    this.expressions = new Expressions(this);
    this.assignments = new Assignments(this);
    this.calls = new Calls(this, hostFunctions);
    this.control = new ControlFlow(this);
    this.classes = new Classes(this, new ClassTable(script.classes(), diagnostics));
  }

  Unit unit() {
    for (Script.Function function : script.functions()) {
      calls.declare(function);
    }
    for (Script.Function function : script.functions()) {
      aliasing.summarize(function);
    }
    List<Node> body = new ArrayList<>();
    for (Script.Function function : script.functions()) {
      body.add(calls.define(function.name(), FunctionLowering.named(this, function)));
    }
    List<Unit.ClassDeclaration> declarations = classes.declarations();
    if (interactive) {
      body.addAll(classes.factories());
    }
    body.add(value(script.body()));
    List<Variable> locals = new ArrayList<>();
    for (Binding binding : scope.bindings().values()) {
      if (!binding.variable.isGlobal()) {
        locals.add(binding.variable);
      }
    }
    return new Unit(Unit.of(locals, new Node.Block(body)).main(), declarations);
  }

  FunctionScope scope() {
    return scope;
  }

  /** Moves into a function or back out of it, and gives the scope that was left. */
  FunctionScope switchTo(FunctionScope next) {
    FunctionScope left = scope;
    scope = next;
    return left;
  }

  Node value(Expr expr) {
    return lower(expr, true);
  }

  /** If the value is not {@code used}, the node may give any other. */
  Node lower(Expr expr, boolean used) {
    if (expr instanceof Expr.Var variable) {
      return scope.load(variable);
    } else if (expr instanceof Expr.Literal literal) {
      return new Node.Constant(literal.value());
    } else if (expr instanceof Expr.Infix infix) {
      return expressions.infix(infix);
    } else if (expr instanceof Expr.Assign assign) {
      return assignments.assign(assign, used);
    } else if (expr instanceof Expr.Index index) {
      return expressions.index(index, false);
    } else if (expr instanceof Expr.Property property) {
      return expressions.property(property, false);
    } else if (expr instanceof Expr.FunctionCall call) {
      return calls.function(call);
    } else if (expr instanceof Expr.MethodCall call) {
      return calls.method(value(call.receiver()), call.name(), call.arguments(), call.at());
    } else if (expr instanceof Expr.ValueCall call) {
      return calls.value(call);
    } else if (expr instanceof Expr.ParentCall call) {
      return calls.parent(call);
    } else if (expr instanceof Expr.Step step) {
      return assignments.step(step, used);
    } else if (expr instanceof Expr.Prefix prefix) {
      return expressions.prefix(prefix);
    } else if (expr instanceof Expr.ArrayLiteral array) {
      return expressions.array(array);
    } else if (expr instanceof Expr.Conditional conditional) {
      return expressions.conditional(conditional, used);
    } else if (expr instanceof Expr.ConstantName constant) {
      return expressions.constant(constant);
    } else if (expr instanceof Expr.Isset isset) {
      return expressions.isset(isset);
    } else if (expr instanceof Expr.New creation) {
      return classes.create(creation);
    } else if (expr instanceof Expr.InstanceOf test) {
      return classes.isInstance(value(test.value()), test.className(), test.at());
    } else if (expr instanceof Expr.Closure closure) {
      return FunctionLowering.closure(this, closure);
    }
    return statement(expr, used);
  }

  private Node statement(Expr expr, boolean used) {
    if (expr instanceof Expr.Block block) {
      return control.block(block, used);
    } else if (expr instanceof Expr.If choice) {
      return control.choice(choice, used);
    } else if (expr instanceof Expr.Return exit) {
      return control.returning(exit);
    } else if (expr instanceof Expr.Echo echo) {
      return expressions.echo(echo);
    } else if (expr instanceof Expr.For loop) {
      return control.forLoop(loop, used);
    } else if (expr instanceof Expr.Foreach loop) {
      return control.foreachLoop(loop, used);
    } else if (expr instanceof Expr.Jump jump) {
      return control.jump(jump);
    } else if (expr instanceof Expr.Try attempt) {
      return control.attempt(attempt, used);
    }
    return assignments.unset((Expr.Unset) expr);
  }

  /** As {@link #failure}, with a hint if one of the known names is near the unknown one. */
  Node unknownName(String message, String name, Supplier<List<String>> known, int at) {
    String hint = guessesLeft-- > 0 ? Suggestions.didYouMean(name, known.get()) : null;
    return hint == null
        ? failure(message, at)
        : Nodes.callBuiltin("%fail", at, new Node.Constant(message), new Node.Constant(hint));
  }

  /** Code that throws an {@code Error} if it is reached. */
  static Node failure(String message, int at) {
    return Nodes.callBuiltin("%fail", at, new Node.Constant(message));
  }
}
