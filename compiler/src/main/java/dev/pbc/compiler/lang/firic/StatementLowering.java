package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import dev.pbc.compiler.lang.firic.FiricScopes.Binding;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers blocks, declarations, control flow and functions. */
final class StatementLowering {
  /** Each {@code Let} makes the rest of its block one level deeper, so their number is limited. */
  private static final int MAX_LETS_IN_BLOCK = 100;

  private record Loop(Label exit, Label next) {}

  private final Diagnostics diagnostics;
  private final boolean interactive;
  private final FiricScopes scopes;
  private final ExpressionLowering expressions;
  private final AssignmentLowering assignments;

  /** The innermost loop of the function being lowered. */
  private @Nullable Loop loop;

  StatementLowering(Diagnostics diagnostics, boolean interactive) {
    this.diagnostics = diagnostics;
    this.interactive = interactive;
    this.scopes = new FiricScopes(diagnostics);
    this.expressions = new ExpressionLowering(diagnostics, scopes, this::function);
    this.assignments = new AssignmentLowering(diagnostics, scopes, expressions, interactive);
  }

  /** The top level. It has a value only if it ends with an expression. */
  Node program(List<FiricStmt> program) {
    Node body = sequence(program);
    boolean hasValue =
        !program.isEmpty() && program.get(program.size() - 1) instanceof FiricStmt.Evaluation;
    return hasValue ? body : Nodes.block(body, Node.NIL);
  }

  private Node block(List<FiricStmt> statements) {
    scopes.open();
    Node body = sequence(statements);
    scopes.close();
    return body;
  }

  /** The statements of the innermost block. */
  private Node sequence(List<FiricStmt> statements) {
    List<Binding> bindings = new ArrayList<>();
    for (FiricStmt statement : statements) {
      if (statement instanceof FiricStmt.Declaration declaration) {
        bindings.add(scopes.introduce(declaration.name(), declaration.constant()));
      }
    }
    List<Variable> unset = new ArrayList<>();
    Node body = rest(statements.iterator(), bindings.iterator(), unset, MAX_LETS_IN_BLOCK);
    return unset.isEmpty() ? body : new Node.Scope(unset, body);
  }

  /**
   * Lowers the remaining statements of a block. A declaration normally becomes a {@code Let} around
   * the statements after it, because closures can then copy its value. If a closure needs the
   * variable before that, it is added to {@code unset}: the variables that exist from the start of
   * the block.
   */
  private Node rest(
      Iterator<FiricStmt> statements, Iterator<Binding> bindings, List<Variable> unset, int lets) {
    List<Node> nodes = new ArrayList<>();
    while (statements.hasNext()) {
      FiricStmt statement = statements.next();
      if (!(statement instanceof FiricStmt.Declaration declaration)) {
        nodes.add(statement(statement));
        continue;
      }
      Binding binding = bindings.next();
      Variable variable = binding.variable;
      Node value = valueOrNil(declaration.value());
      binding.declared = true;
      if (variable.isGlobal()) {
        nodes.add(declareGlobal(binding, value));
      } else if (binding.capturedEarly || lets == 0) {
        unset.add(variable);
        nodes.add(new Node.Store(variable, value));
      } else {
        nodes.add(new Node.Let(variable, value, rest(statements, bindings, unset, lets - 1)));
      }
    }
    return nodes.size() == 1 ? nodes.get(0) : new Node.Block(nodes);
  }

  /** At a prompt, a second global tells later inputs whether this one is a constant. */
  private Node declareGlobal(Binding binding, Node value) {
    Node store = new Node.Store(binding.variable, value);
    if (!interactive) {
      return store;
    }
    Variable mark = Variable.global(FiricRuntime.constantMark(binding.variable.name()));
    return Nodes.block(
        store, binding.constant ? new Node.Store(mark, Node.TRUE) : new Node.Reset(mark));
  }

  private Node statement(FiricStmt statement) {
    if (statement instanceof FiricStmt.Evaluation evaluation) {
      return expressions.lower(evaluation.expression());
    } else if (statement instanceof FiricStmt.Assignment assignment) {
      return assignments.toVariable(assignment);
    } else if (statement instanceof FiricStmt.IndexAssignment assignment) {
      return assignments.toElement(assignment);
    } else if (statement instanceof FiricStmt.If conditional) {
      return ifStatement(conditional);
    } else if (statement instanceof FiricStmt.While whileLoop) {
      return whileLoop(whileLoop.loop());
    } else if (statement instanceof FiricStmt.For forLoop) {
      return forLoop(forLoop);
    } else if (statement instanceof FiricStmt.Break jump) {
      return loop == null ? stray("break", "loop", jump.at()) : leave(loop.exit());
    } else if (statement instanceof FiricStmt.Continue jump) {
      return loop == null ? stray("continue", "loop", jump.at()) : leave(loop.next());
    }
    FiricStmt.Return jump = (FiricStmt.Return) statement;
    return scopes.inFunction()
        ? new Node.Return(valueOrNil(jump.value()))
        : stray("return", "function", jump.at());
  }

  private Node valueOrNil(@Nullable FiricExpr value) {
    return value == null ? Node.NIL : expressions.lower(value);
  }

  private static Node leave(Label label) {
    return new Node.Exit(label, Node.NIL);
  }

  private Node stray(String keyword, String place, int at) {
    diagnostics.report(at, "'" + keyword + "' outside a " + place);
    return Node.NIL;
  }

  private Node ifStatement(FiricStmt.If statement) {
    List<Node.Arm> arms = new ArrayList<>();
    for (FiricStmt.Guarded branch : statement.branches()) {
      Node condition = expressions.lower(branch.condition());
      arms.add(new Node.Arm(condition, block(branch.body()), branch.at()));
    }
    return new Node.If(
        arms, statement.otherwise().isEmpty() ? Node.NIL : block(statement.otherwise()));
  }

  private Node whileLoop(FiricStmt.Guarded statement) {
    Node condition = expressions.lower(statement.condition());
    Loop labels = new Loop(new Label(), new Label());
    scopes.open();
    Node body = bodyOf(labels, statement.body());
    scopes.close();
    return Nodes.whileLoop(condition, body, labels.exit(), labels.next(), statement.at());
  }

  private Node forLoop(FiricStmt.For statement) {
    int at = statement.at();
    Node items = expressions.loopItems(statement.array());
    Loop labels = new Loop(new Label(), new Label());
    scopes.open();
    Binding binding = scopes.introduceDeclared(statement.variable());
    Node body = new Node.Labeled(labels.next(), bodyOf(labels, statement.body()));
    scopes.close();
    Node each = Nodes.forEachFresh(items, binding.variable, binding.captured, body, at);
    return new Node.Labeled(labels.exit(), each);
  }

  private Node function(FiricExpr.Function function) {
    scopes.openFunction();
    List<Variable> parameters = new ArrayList<>();
    for (Name parameter : function.parameters()) {
      parameters.add(scopes.introduceDeclared(parameter).variable);
    }
    Node body = Nodes.block(bodyOf(null, function.body()), Node.NIL);
    scopes.closeFunction();
    return new Node.Function(
        function.name(),
        parameters,
        parameters.size(),
        /* rejectsExtra= */ false,
        List.of(),
        body,
        function.at());
  }

  /** Lowers a loop's body, or a function's if the loop is null. Its scope must be open. */
  private Node bodyOf(@Nullable Loop innerLoop, List<FiricStmt> statements) {
    Loop outerLoop = loop;
    loop = innerLoop;
    Node body = sequence(statements);
    loop = outerLoop;
    return body;
  }
}
