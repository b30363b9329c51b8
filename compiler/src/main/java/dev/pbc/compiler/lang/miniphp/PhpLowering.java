package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Turns the syntax tree into the core tree, handing each kind of construct to its own class. */
final class PhpLowering {
  final Diagnostics diagnostics;
  final boolean interactive;
  final NumberMode numbers;
  final Aliasing aliasing;
  final Expressions expressions;
  final Assignments assignments;
  final CallLowering calls;
  final ControlLowering control;
  final Classes classes;

  private final ParsedScript script;
  private FunctionScope scope;

  /** A suggestion for a misspelt name searches all names, so only the first few errors get one. */
  private int guessesLeft = 50;

  PhpLowering(
      ParsedScript script,
      Diagnostics diagnostics,
      boolean interactive,
      Set<String> hostFunctions,
      NumberMode numbers) {
    this.numbers = numbers;
    this.script = script;
    this.diagnostics = diagnostics;
    this.interactive = interactive;
    this.scope = new FunctionScope(script.usage(), null, null, true);
    this.aliasing = new Aliasing(this);
    this.expressions = new Expressions(this);
    this.assignments = new Assignments(this);
    this.calls = new CallLowering(this, hostFunctions);
    this.control = new ControlLowering(this);
    this.classes = new Classes(this, new ClassTable(script.classes(), diagnostics));
  }

  Unit unit() {
    for (ParsedScript.Function function : script.functions()) {
      calls.declare(function);
    }
    for (ParsedScript.Function function : script.functions()) {
      aliasing.summarize(function);
    }
    List<Node> body = new ArrayList<>();
    for (ParsedScript.Function function : script.functions()) {
      body.add(calls.define(function.name(), FunctionLowering.named(this, function)));
    }
    List<Unit.ClassDeclaration> declarations = classes.declarations();
    if (interactive) {
      body.addAll(classes.factories());
    }
    body.add(value(script.body()));
    List<Variable> locals = new ArrayList<>();
    for (PhpVariable binding : scope.bindings().values()) {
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

  Node value(PhpExpr expr) {
    return lower(expr, true);
  }

  /** Lowers an expression. If its value is not {@code used}, the node may give any value. */
  Node lower(PhpExpr expr, boolean used) {
    if (expr instanceof PhpExpr.Var variable) {
      return scope.load(variable);
    } else if (expr instanceof PhpExpr.Literal literal) {
      return new Node.Constant(literal.value());
    } else if (expr instanceof PhpExpr.Infix infix) {
      return expressions.infix(infix);
    } else if (expr instanceof PhpExpr.Assign assign) {
      return assignments.assign(assign, used);
    } else if (expr instanceof PhpExpr.Index index) {
      return expressions.index(index, false);
    } else if (expr instanceof PhpExpr.Property property) {
      return expressions.property(property, false);
    } else if (expr instanceof PhpExpr.FunctionCall call) {
      return calls.function(call);
    } else if (expr instanceof PhpExpr.MethodCall call) {
      return calls.method(value(call.receiver()), call.name(), call.arguments(), call.at());
    } else if (expr instanceof PhpExpr.ValueCall call) {
      return calls.value(call);
    } else if (expr instanceof PhpExpr.ParentCall call) {
      return calls.parent(call);
    } else if (expr instanceof PhpExpr.Step step) {
      return assignments.step(step, used);
    } else if (expr instanceof PhpExpr.Prefix prefix) {
      return expressions.prefix(prefix);
    } else if (expr instanceof PhpExpr.ArrayLiteral array) {
      return expressions.array(array);
    } else if (expr instanceof PhpExpr.Conditional conditional) {
      return expressions.conditional(conditional, used);
    } else if (expr instanceof PhpExpr.ConstantName constant) {
      return expressions.constant(constant);
    } else if (expr instanceof PhpExpr.Isset isset) {
      return expressions.isset(isset);
    } else if (expr instanceof PhpExpr.New creation) {
      return classes.create(creation);
    } else if (expr instanceof PhpExpr.InstanceOf test) {
      return classes.isInstance(value(test.value()), test.className(), test.at());
    } else if (expr instanceof PhpExpr.Closure closure) {
      return FunctionLowering.closure(this, closure);
    }
    return statement(expr, used);
  }

  private Node statement(PhpExpr expr, boolean used) {
    if (expr instanceof PhpExpr.Block block) {
      return control.block(block, used);
    } else if (expr instanceof PhpExpr.If choice) {
      return control.choice(choice, used);
    } else if (expr instanceof PhpExpr.Return exit) {
      return control.returning(exit);
    } else if (expr instanceof PhpExpr.Echo echo) {
      return expressions.echo(echo);
    } else if (expr instanceof PhpExpr.For loop) {
      return control.forLoop(loop, used);
    } else if (expr instanceof PhpExpr.Foreach loop) {
      return control.foreachLoop(loop, used);
    } else if (expr instanceof PhpExpr.Jump jump) {
      return control.jump(jump);
    } else if (expr instanceof PhpExpr.Try attempt) {
      return control.attempt(attempt, used);
    }
    return assignments.unset((PhpExpr.Unset) expr);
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
