package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.Opcode;
import java.util.ArrayList;
import java.util.List;

/**
 * The arrays that one operation pins, because other code could write to them while it still needs
 * them. Each is lent before the operation and reclaimed after it. If the operation is left early,
 * an array may stay pinned. That costs a copy, but never gives a wrong result.
 */
final class CopyOnWritePins {
  private final Aliasing aliasing;
  private final int at;
  private final List<Variable> lent = new ArrayList<>();

  CopyOnWritePins(Aliasing aliasing, int at) {
    this.aliasing = aliasing;
    this.at = at;
  }

  /** Lends an operand if the code lowered since its evaluation could change it. */
  Node protect(PhpExpr operand, Node lowered, int evaluatedAt) {
    if (!aliasing.mayChange(operand, evaluatedAt)) {
      return lowered;
    }
    Variable loan = Variable.temporary();
    lent.add(loan);
    return new Node.Store(loan, Nodes.operation(Opcode.LEND, at, lowered));
  }

  /** Ends the loans after the operation, and gives its value. */
  Node around(Node operation) {
    if (lent.isEmpty()) {
      return operation;
    }
    Variable result = Variable.temporary();
    List<Node> after = new ArrayList<>();
    for (Variable loan : lent) {
      after.add(Nodes.operation(Opcode.RECLAIM, at, new Node.Load(loan, at)));
    }
    after.add(new Node.Load(result, at));
    return new Node.Scope(lent, new Node.Let(result, operation, new Node.Block(after)));
  }
}
