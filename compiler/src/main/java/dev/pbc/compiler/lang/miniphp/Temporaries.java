package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Values that are computed once, in order, ahead of the code that uses them. */
final class Temporaries {
  private final Map<Variable, Node> values = new LinkedHashMap<>();

  /** Gives a node that may be repeated in the value's place. */
  Node hold(Node value, int at) {
    if (value instanceof Node.Constant) {
      return value;
    }
    Variable temporary = Variable.temporary();
    declare(temporary, value);
    return new Node.Load(temporary, at);
  }

  /** Lets a held variable be read directly after all, because it turns out not to change. */
  void release(Node held) {
    if (held instanceof Node.Load temporary
        && values.get(temporary.variable()) instanceof Node.Load source) {
      values.remove(temporary.variable());
      temporary.variable().redirectTo(source.variable());
    }
  }

  void declare(Variable variable, Node value) {
    values.put(variable, value);
  }

  Node around(Node body) {
    List<Variable> variables = new ArrayList<>(values.keySet());
    Node result = body;
    for (int index = variables.size() - 1; index >= 0; index--) {
      Variable variable = variables.get(index);
      result = new Node.Let(variable, Objects.requireNonNull(values.get(variable)), result);
    }
    return result;
  }
}
