package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.lang.firic.FiricExpr.Name;
import dev.pbc.compiler.lang.firic.FiricScopes.Binding;
import dev.pbc.compiler.syntax.Diagnostics;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.lang.firic.FiricRuntime;

/** Lowers assignments, plain and compound. */
final class AssignmentLowering {
  private final Diagnostics diagnostics;
  private final FiricScopes scopes;
  private final ExpressionLowering expressions;
  private final boolean interactive;

  AssignmentLowering(
      Diagnostics diagnostics,
      FiricScopes scopes,
      ExpressionLowering expressions,
      boolean interactive) {
    this.diagnostics = diagnostics;
    this.scopes = scopes;
    this.expressions = expressions;
    this.interactive = interactive;
  }

  Node toVariable(FiricStmt.Assignment assignment) {
    Name name = assignment.target();
    Binding binding = scopes.use(name.text());
    if (FiricScopes.isPredefined(name.text()) || (binding != null && binding.constant)) {
      diagnostics.report(
          name.at(),
          FiricRuntime.constantMessage(name.text()),
          binding == null ? null : "only a variable declared with 'var' can be assigned to");
    }
    Variable variable = binding == null ? Variable.global(name.text()) : binding.variable;
    Node current = new Node.Load(variable, name.at());
    Node value = expressions.lower(assignment.value());
    if (!assignment.operator().isEmpty()) {
      value = ExpressionLowering.infix(current, assignment.operator(), value, assignment.at());
    } else if (binding == null || !binding.declared) {
      // The declaration may not have run yet. The variable is read first, so that the assignment
      // fails in that case.
      value = Nodes.once(value, name.at(), computed -> Nodes.block(current, computed));
    }
    Node store = new Node.Store(variable, value);
    return interactive && variable.isGlobal() ? unlessMarkedConstant(name, store) : store;
  }

  /** At a prompt, another input may have declared the global as a constant. */
  private static Node unlessMarkedConstant(Name name, Node store) {
    Node marked = new Node.IsSet(Variable.global(FiricRuntime.constantMark(name.text())));
    Node refusal =
        Nodes.callBuiltin(FiricRuntime.REFUSE, name.at(), new Node.Constant(name.text()));
    return Nodes.choose(marked, refusal, store, name.at());
  }

  /** Containers change in place, so nothing is stored back. */
  Node toElement(FiricStmt.IndexAssignment assignment) {
    int at = assignment.target().at();
    Node container = expressions.lower(assignment.target().container());
    Node key = expressions.lower(assignment.target().key());
    Node value = expressions.lower(assignment.value());
    if (assignment.operator().isEmpty()) {
      return Nodes.operation(Opcode.SET_INDEX, at, container, key, value);
    }
    return Nodes.once(
        container,
        at,
        sameContainer ->
            Nodes.once(key, at, sameKey -> update(sameContainer, sameKey, value, assignment)));
  }

  private static Node update(
      Node container, Node key, Node operand, FiricStmt.IndexAssignment assignment) {
    int at = assignment.target().at();
    Node current = Nodes.operation(Opcode.GET_INDEX, at, container, key);
    Node value = ExpressionLowering.infix(current, assignment.operator(), operand, assignment.at());
    return Nodes.operation(Opcode.SET_INDEX, at, container, key, value);
  }
}
