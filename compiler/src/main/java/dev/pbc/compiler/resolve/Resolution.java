package dev.pbc.compiler.resolve;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Variable;
import java.util.IdentityHashMap;
import java.util.Objects;

/** What the resolver found out about a script. */
public final class Resolution {
  final IdentityHashMap<Variable, Binding> bindings = new IdentityHashMap<>();
  final IdentityHashMap<Node.Function, FunctionVariables> layouts = new IdentityHashMap<>();

  Resolution() {}

  /** The binding of a variable that is not a global. */
  public Binding binding(Variable variable) {
    return Objects.requireNonNull(bindings.get(variable.resolved()));
  }

  public FunctionVariables layout(Node.Function function) {
    return Objects.requireNonNull(layouts.get(function));
  }
}
