package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.value.Nil;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers {@code variable[key]... = value}. An array is changed in place. A string is a value, so
 * the new string must be stored back where the old one was. Which of the two it is, is known only
 * at run time.
 */
final class ElementWrite {
  /** One key of the path. The constant nil appends. */
  record Step(Node key, int at) {}

  private final Variable variable;
  private final Node root;
  private final List<Step> steps;

  /** {@code root} reads the variable. */
  ElementWrite(Variable variable, Node root, List<Step> steps) {
    this.variable = variable;
    this.root = root;
    this.steps = steps;
  }

  /** For a single key, in a write during which nothing else assigns the variable. */
  Node direct(Node value) {
    return new Node.Store(variable, set(root, steps.get(0), value));
  }

  /**
   * Lowers a write along any path. All keys are evaluated before the path is followed, so no script
   * code sees the write half done. The containers are stored back only if the innermost one was
   * replaced.
   */
  Node stepwise(Node value) {
    List<Variable> temporaries = new ArrayList<>();
    List<Node> held = new ArrayList<>();
    int last = steps.size() - 1;
    int at = steps.get(last).at();

    Node[] containers = new Node[steps.size()];
    containers[0] = hold(root, at, temporaries, held);
    List<Step> path = new ArrayList<>();
    for (Step step : steps) {
      path.add(new Step(hold(step.key(), step.at(), temporaries, held), step.at()));
    }
    for (int level = 0; level < last; level++) {
      Step step = path.get(level);
      Node inner = Nodes.operation(Opcode.OPEN_INDEX, step.at(), containers[level], step.key());
      containers[level + 1] = hold(inner, step.at(), temporaries, held);
    }
    Node changed = hold(set(containers[last], path.get(last), value), at, temporaries, held);

    Node replacement = changed;
    for (int level = last - 1; level >= 0; level--) {
      replacement = set(containers[level], path.get(level), replacement);
    }
    Node inPlace = new Node.Binary(BinaryOperator.IDENTICAL, changed, containers[last], at);
    Node write = Nodes.choose(inPlace, Node.NIL, new Node.Store(variable, replacement), at);
    for (int index = held.size() - 1; index >= 0; index--) {
      write = new Node.Let(temporaries.get(index), held.get(index), write);
    }
    return write;
  }

  /** Evaluates a node into a temporary, and returns a node that reads it any number of times. */
  private static Node hold(Node node, int at, List<Variable> temporaries, List<Node> held) {
    if (node instanceof Node.Constant) {
      return node;
    }
    Variable temporary = Variable.temporary();
    temporaries.add(temporary);
    held.add(node);
    return new Node.Load(temporary, at);
  }

  private static Node set(Node container, Step step, Node value) {
    return step.key() instanceof Node.Constant key && key.value() == Nil.NIL
        ? Nodes.operation(Opcode.APPEND, step.at(), container, value)
        : Nodes.operation(Opcode.SET_INDEX, step.at(), container, step.key(), value);
  }
}
