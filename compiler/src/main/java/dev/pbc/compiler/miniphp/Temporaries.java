package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Variable;
import java.util.ArrayList;
import java.util.List;

/** Values that are computed once, in order, ahead of the code that uses them. */
final class Temporaries {
  private final List<Variable> variables = new ArrayList<>();
  private final List<Node> values = new ArrayList<>();

  /** Gives a node that may be repeated in the value's place. */
  Node hold(Node value, int at) {
    if (value instanceof Node.Constant) {
      return value;
    }
    Variable temporary = Variable.temporary();
    declare(temporary, value);
    return new Node.Load(temporary, at);
  }

  void declare(Variable variable, Node value) {
    variables.add(variable);
    values.add(value);
  }

  Node around(Node body) {
    Node result = body;
    for (int index = variables.size() - 1; index >= 0; index--) {
      result = new Node.Let(variables.get(index), values.get(index), result);
    }
    return result;
  }
}
