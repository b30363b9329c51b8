package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables of one Primi function.
 *
 * <p>By the language's rule, a call starts with a copy of the scope in which the function was
 * created. That scope cannot change while the call runs. So a name that the function only reads is
 * simply the outer variable. A name gets a local if the function assigns it. It also gets one if an
 * inner function uses it, because that function must go on seeing the value that it had. Even then,
 * the outer value is copied in only if something may read the local before it is assigned.
 */
final class CallScope {
  private static final class Binding {
    final Variable variable;
    boolean needsLocal;
    boolean needsOuterValue;

    Binding(String name) {
      variable = Variable.local(name);
    }
  }

  private final List<Variable> parameters = new ArrayList<>();
  private final Map<String, Variable> parametersByName = new HashMap<>();
  private final Map<String, Binding> bindings = new LinkedHashMap<>();

  CallScope(List<String> parameterNames) {
    for (String name : parameterNames) {
      Variable parameter = Variable.local(name);
      parameters.add(parameter);
      parametersByName.put(name, parameter);
    }
  }

  /**
   * Notes a use of a name, and gives its variable.
   *
   * @param needsLocal whether the use is an assignment, or is inside an inner function
   * @param needsOuterValue whether it may see the value that the name had when the call began
   */
  Variable use(String name, boolean needsLocal, boolean needsOuterValue) {
    Variable parameter = parametersByName.get(name);
    if (parameter != null) {
      return parameter;
    }
    Binding binding = bindings.get(name);
    if (binding == null) {
      binding = new Binding(name);
      bindings.put(name, binding);
    }
    binding.needsLocal |= needsLocal;
    binding.needsOuterValue |= needsOuterValue;
    return binding.variable;
  }

  /** Settles what each name means, now that all its uses are known, and builds the function. */
  Node close(String name, Node body, int at, PrimiLowering maker) {
    List<Variable> locals = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    for (Binding binding : bindings.values()) {
      Variable variable = binding.variable;
      if (!binding.needsLocal) {
        variable.redirectTo(maker.capturedVariable(variable.name()));
        continue;
      }
      locals.add(variable);
      if (binding.needsOuterValue) {
        Variable outer = maker.capturedVariable(variable.name());
        Node copy = new Node.Store(variable, new Node.Load(outer, at));
        nodes.add(Nodes.choose(new Node.IsSet(outer), copy, Node.NIL, at));
      }
    }
    nodes.add(body);
    return new Node.Function(
        name, parameters, parameters.size(), false, locals, new Node.Block(nodes), at);
  }
}
