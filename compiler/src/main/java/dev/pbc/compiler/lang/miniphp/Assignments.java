package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.runtime.bytecode.UnaryOperator;
import java.util.ArrayList;
import java.util.List;

/** Lowers assignments, {@code ++} and {@code --}, and {@code unset}. */
final class Assignments {
  private final PhpLowering lowering;

  Assignments(PhpLowering lowering) {
    this.lowering = lowering;
  }

  Node assign(PhpExpr.Assign assign, boolean used) {
    int at = assign.at();
    Temporaries temporaries = new Temporaries();
    AssignmentTarget place = new AssignmentTarget(lowering, assign.target(), temporaries);
    if (assign.operator().equals("??")) {
      rejectAppend(place, "reading");
      Node found = temporaries.hold(place.peek(), at);
      Node filled = store(place, assign.value(), new Temporaries(), used, at);
      return temporaries.around(Nodes.choose(Expressions.isNull(found, at), filled, found, at));
    }
    if (assign.operator().isEmpty()) {
      return store(place, assign.value(), temporaries, used, at);
    }
    Node operand = lowering.value(assign.value());
    operand = place.isSafeToReadLate(assign.value()) ? operand : temporaries.hold(operand, at);
    place.open(temporaries);
    Node combined = Expressions.binary(assign.operator(), place.current(), operand, at);
    return write(place, combined, temporaries, used, at);
  }

  private Node store(
      AssignmentTarget place, PhpExpr value, Temporaries temporaries, boolean used, int at) {
    Node stored = lowering.aliasing.stored(value, at);
    if (place.isVariable()) {
      return temporaries.around(place.write(stored));
    }
    Node held = temporaries.hold(stored, at);
    place.open(temporaries);
    Node write = place.write(held);
    return temporaries.around(used ? Nodes.block(write, held) : write);
  }

  private static Node write(
      AssignmentTarget place, Node value, Temporaries temporaries, boolean used, int at) {
    if (!used || place.isVariable()) {
      return temporaries.around(place.write(value));
    }
    Node held = temporaries.hold(value, at);
    return temporaries.around(Nodes.block(place.write(held), held));
  }

  /** Stores into a plain variable: that of a loop or of a {@code catch}. */
  Node bind(PhpExpr.Var variable, Node value) {
    return new AssignmentTarget(lowering, variable, new Temporaries()).write(value);
  }

  Node step(PhpExpr.Step step, boolean used) {
    int at = step.at();
    UnaryOperator operator = step.up() ? UnaryOperator.INCREMENT : UnaryOperator.DECREMENT;
    Temporaries temporaries = new Temporaries();
    AssignmentTarget place = new AssignmentTarget(lowering, step.target(), temporaries);
    place.open(temporaries);
    if (!used || !step.postfix()) {
      return write(place, new Node.Unary(operator, place.current(), at), temporaries, used, at);
    }
    Node old = temporaries.hold(place.current(), at);
    return temporaries.around(Nodes.block(place.write(new Node.Unary(operator, old, at)), old));
  }

  Node unset(PhpExpr.Unset unset) {
    List<Node> removals = new ArrayList<>();
    for (PhpExpr target : unset.targets()) {
      Temporaries temporaries = new Temporaries();
      AssignmentTarget place = new AssignmentTarget(lowering, target, temporaries);
      if (!rejectAppend(place, "unsetting")) {
        removals.add(temporaries.around(place.remove()));
      }
    }
    removals.add(Node.NIL);
    return new Node.Block(removals);
  }

  private boolean rejectAppend(AssignmentTarget place, String purpose) {
    int at = place.appendAt();
    if (at >= 0) {
      lowering.diagnostics.report(at, "Cannot use [] for " + purpose);
    }
    return at >= 0;
  }
}
