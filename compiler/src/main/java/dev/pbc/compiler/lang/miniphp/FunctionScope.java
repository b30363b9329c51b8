package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Label;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What lowering knows about the function, or the top level, that it is in. */
final class FunctionScope {
  /** A loop body that {@code break} and {@code continue} can reach. */
  record Loop(Label exit, Label next) {}

  final ParsedScript.Usage usage;

  /** The class whose rights the code has. */
  final @Nullable ClassInfo owner;

  /** {@code $this}, if there is one. */
  final @Nullable Variable self;

  /** The open loops, innermost last. */
  final List<Loop> loops = new ArrayList<>();

  /** How many of the loops lie outside the innermost open {@code finally} block. */
  int loopsOutsideFinally;

  /** How many {@code finally} blocks would run if the function returned from here. */
  int pendingFinalizers;

  /** The {@link #clock} at the last write into an array in any variable. */
  int lastLocalWrite;

  /** How many returns, and jumps past more than one loop, have been lowered. */
  int farJumps;

  private final boolean topLevel;
  private final Map<String, PhpVariable> bindings = new LinkedHashMap<>();

  /** The variables that are surely set here. The list has them in the order of adding. */
  private final Set<String> certain = new HashSet<>();

  private final List<String> certainInOrder = new ArrayList<>();

  /**
   * Counts the calls and array writes that have been lowered so far. Comparing two readings tells
   * whether the code between them has any.
   */
  private int clock;

  FunctionScope(
      ParsedScript.Usage usage,
      @Nullable ClassInfo owner,
      @Nullable Variable self,
      boolean topLevel) {
    this.usage = usage;
    this.owner = owner;
    this.self = self;
    this.topLevel = topLevel;
  }

  boolean isTopLevel() {
    return topLevel;
  }

  /** Every variable mentioned so far, in order. */
  Map<String, PhpVariable> bindings() {
    return bindings;
  }

  /** A variable exists from its first mention. */
  PhpVariable binding(String name) {
    PhpVariable binding = bindings.get(name);
    if (binding == null) {
      // Unsetting a variable must detach it from the closures that share it. That needs an upvalue,
      // which a global cannot have.
      boolean needsUpvalue = usage.byReference().contains(name) && usage.unset().contains(name);
      binding =
          new PhpVariable(topLevel && !needsUpvalue ? Variable.global(name) : Variable.local(name));
      bindings.put(name, binding);
    }
    return binding;
  }

  Node load(PhpExpr.Var variable) {
    return self != null && variable.isThis()
        ? new Node.Load(self, variable.at())
        : binding(variable.name()).load(variable.at());
  }

  /** Gives nil if the variable is unset. */
  Node peek(PhpExpr.Var variable) {
    return isCertain(variable.name()) || (self != null && variable.isThis())
        ? load(variable)
        : Nodes.choose(binding(variable.name()).isSet(), load(variable), Node.NIL, variable.at());
  }

  // Which variables need no test before they are written through

  boolean isCertain(String name) {
    return certain.contains(name);
  }

  void assume(String name) {
    if (!usage.unset().contains(name) && certain.add(name)) {
      certainInOrder.add(name);
    }
  }

  /** Learns from a statement that has just run. */
  void assumeAssigned(PhpExpr statement) {
    if (statement instanceof PhpExpr.Assign assign
        && assign.target() instanceof PhpExpr.Var variable) {
      assume(variable.name());
    }
  }

  int assumptionCount() {
    return certainInOrder.size();
  }

  /** Forgets what was learnt in code that might not have run. */
  void forgetSince(int assumptionCount) {
    while (certainInOrder.size() > assumptionCount) {
      certain.remove(certainInOrder.remove(certainInOrder.size() - 1));
    }
  }

  // What could have changed an array

  int now() {
    return clock;
  }

  /** Notes a call or a write into an array, and gives its time. */
  int tick() {
    return ++clock;
  }
}
