package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.ScopeStack;
import dev.pbc.compiler.core.Variable;
import dev.pbc.compiler.syntax.Diagnostics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Tracks which variables a name may mean, and which of those are surely bound. It must be told of
 * reads and assignments in the order in which they run. A variable never becomes unbound again. So
 * one that is surely bound when a function is created is also bound whenever that function runs.
 */
final class BoomerangScopes extends ScopeStack<BoomerangScopes.Binding> {
  /** One read tests at most so many variables, so that the code stays linear in the source. */
  static final int MAX_UNSURE_SCOPES = 32;

  /** One name in one scope. */
  static final class Binding {
    final Variable variable;

    /** Whether a nested function uses it. */
    boolean captured;

    private boolean bound;

    private Binding(String name, boolean bound) {
      this.variable = Variable.local(name);
      this.bound = bound;
    }
  }

  private final Diagnostics diagnostics;

  /** The bindings that assignments have made sure, in order, so that a branch can undo its own. */
  private final List<Binding> madeSure = new ArrayList<>();

  BoomerangScopes(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Adds a parameter or a loop's variable. It hides an earlier one of the same name. */
  Binding addBound(String name) {
    Binding binding = new Binding(name, true);
    add(name, binding);
    return binding;
  }

  /** Adds the names that the innermost scope lacks as unbound variables, and returns those. */
  List<Variable> addUnbound(Collection<String> names) {
    List<Variable> variables = new ArrayList<>();
    for (String name : names) {
      if (!innermostHas(name)) {
        Binding binding = new Binding(name, false);
        add(name, binding);
        variables.add(binding.variable);
      }
    }
    return variables;
  }

  /** Starts code that may not run. */
  int enterBranch() {
    return madeSure.size();
  }

  /** Ends code that may not run. Its assignments, those after the mark, are no longer sure. */
  void leaveBranch(int mark) {
    while (madeSure.size() > mark) {
      madeSure.remove(madeSure.size() - 1).bound = false;
    }
  }

  /** Every scope but the global one has declared in advance the names that it assigns. */
  Node assign(String name, Node value) {
    Entry<Binding> entry = find(name);
    if (entry == null) {
      return new Node.Store(Variable.global(name), value);
    }
    Binding binding = entry.meaning();
    if (!binding.bound) {
      binding.bound = true;
      madeSure.add(binding);
    }
    return new Node.Store(binding.variable, value);
  }

  Node read(String name, int at) {
    List<Node.Arm> unsure = new ArrayList<>();
    Entry<Binding> entry = find(name);
    for (; entry != null && !entry.meaning().bound; entry = entry.shadowed()) {
      if (unsure.size() == MAX_UNSURE_SCOPES) {
        diagnostics.report(
            at,
            "'" + name + "' may be bound in too many scopes: the limit is " + MAX_UNSURE_SCOPES,
            "give some of these variables other names");
        break;
      }
      unsure.add(new Node.Arm(new Node.IsSet(entry.meaning().variable), load(entry, at), at));
    }
    Node last = entry == null ? new Node.Load(Variable.global(name), at) : load(entry, at);
    return unsure.isEmpty() ? last : new Node.If(unsure, last);
  }

  private Node load(Entry<Binding> entry, int at) {
    Binding binding = entry.meaning();
    binding.captured |= isOfOuterFunction(entry);
    return new Node.Load(binding.variable, at);
  }
}
