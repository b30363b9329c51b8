package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one function, method or closure: its parameters, its captures and its body. */
final class FunctionLowering {
  private final PhpLowering lowering;
  private final ParsedScript.Function function;
  private final FunctionScope outer;
  private final FunctionScope inner;
  private final List<Variable> parameters = new ArrayList<>();
  private final List<Variable> locals = new ArrayList<>();

  /** The variables that come from outside: parameters and captures. The rest are locals. */
  private final Set<String> incoming = new HashSet<>();

  /** The nodes that run in the enclosing function, just before the closure is created. */
  private final List<Node> preparation = new ArrayList<>();

  /** The copies that the closure captures. */
  private final Temporaries copies = new Temporaries();

  /** Copies of variables that may be unset; the preparation fills them. */
  private final List<Variable> optionalCopies = new ArrayList<>();

  /** Runs at the start of each call. */
  private final List<Node> prologue = new ArrayList<>();

  private FunctionLowering(
      PhpLowering lowering,
      ParsedScript.Function function,
      @Nullable ClassInfo owner,
      @Nullable Variable self) {
    this.lowering = lowering;
    this.function = function;
    this.outer = lowering.scope();
    this.inner = new FunctionScope(function.usage(), owner, self, false);
  }

  static Node.Function named(PhpLowering lowering, ParsedScript.Function function) {
    return new FunctionLowering(lowering, function, null, null)
        .lower(function.name(), List.of(), false);
  }

  static Node.Function method(
      PhpLowering lowering, ClassInfo owner, ParsedScript.Function function) {
    Variable self = Variable.local("$this");
    FunctionLowering method = new FunctionLowering(lowering, function, owner, self);
    method.parameters.add(self);
    return method.lower(owner.name() + "::" + function.name(), List.of(), false);
  }

  static Node closure(PhpLowering lowering, PhpExpr.Closure closure) {
    FunctionScope outer = lowering.scope();
    FunctionLowering made =
        new FunctionLowering(lowering, closure.function(), outer.owner, outer.self);
    Node function = made.lower("", closure.uses(), closure.arrow());
    made.preparation.add(made.copies.around(function));
    Node prepared = new Node.Block(made.preparation);
    return made.optionalCopies.isEmpty() ? prepared : new Node.Scope(made.optionalCopies, prepared);
  }

  private Node.Function lower(String name, List<PhpExpr.Use> uses, boolean arrow) {
    int requiredCount = declareParameters();
    for (PhpExpr.Use use : uses) {
      if (declare(use.variable()) && use.byReference()) {
        captureByReference(use.variable());
      }
      inner.assume(use.variable().name());
    }

    lowering.switchTo(inner);
    List<Node> body = defaults();
    body.add(lowering.value(function.body()));
    lowering.switchTo(outer);

    for (PhpExpr.Use use : uses) {
      if (!use.byReference()) {
        captureByValue(use.variable(), true);
      }
    }
    declareOthers(arrow);
    shareWrittenParameters();
    prologue.addAll(body);
    return new Node.Function(
        name, parameters, requiredCount, false, locals, new Node.Block(prologue), function.at());
  }

  // Parameters

  /** Returns how many need an argument. */
  private int declareParameters() {
    int requiredCount = parameters.size();
    for (ParsedScript.Parameter parameter : function.parameters()) {
      declare(parameter.variable());
      parameters.add(inner.binding(parameter.variable().name()).variable);
      if (parameter.defaultValue() == null) {
        requiredCount = parameters.size();
        inner.assume(parameter.variable().name());
      }
    }
    return requiredCount;
  }

  private boolean declare(PhpExpr.Var variable) {
    boolean allowed = !variable.isThis() && incoming.add(variable.name());
    if (!allowed) {
      lowering.diagnostics.report(variable.at(), "Cannot redeclare " + variable.name());
    }
    return allowed;
  }

  private List<Node> defaults() {
    List<Node> defaults = new ArrayList<>();
    for (ParsedScript.Parameter parameter : function.parameters()) {
      PhpExpr.Var variable = parameter.variable();
      if (parameter.defaultValue() != null) {
        PhpVariable binding = inner.binding(variable.name());
        Node fill =
            binding.store(lowering.aliasing.stored(parameter.defaultValue(), variable.at()));
        defaults.add(Nodes.choose(binding.isSet(), Node.NIL, fill, variable.at()));
        inner.assume(variable.name());
      }
    }
    return defaults;
  }

  /** The caller passes an array unmarked, so a function that writes into it must mark it. */
  private void shareWrittenParameters() {
    for (ParsedScript.Parameter parameter : function.parameters()) {
      PhpExpr.Var variable = parameter.variable();
      PhpVariable binding = inner.binding(variable.name());
      if (binding.lastArrayWrite > 0 || function.usage().byReference().contains(variable.name())) {
        // The result is stored, because marking a view of the host's gives another value.
        Node share = binding.store(Aliasing.share(binding.load(variable.at()), variable.at()));
        prologue.add(
            parameter.defaultValue() == null
                ? share
                : Nodes.choose(binding.isSet(), share, Node.NIL, variable.at()));
      }
    }
  }

  // Captures

  private void captureByReference(PhpExpr.Var variable) {
    String name = variable.name();
    PhpVariable source = outer.binding(name);
    if (!outer.isCertain(name)) {
      preparation.add(
          Nodes.choose(source.isSet(), Node.NIL, source.store(Node.NIL), variable.at()));
    }
    PhpVariable shared = source.capture(copies, variable.at());
    if (!function.usage().unset().contains(name)) {
      inner.bindings().put(name, shared);
      return;
    }
    PhpVariable own = inner.binding(name);
    Variable attached = Variable.local("%attached");
    own.attachTo(shared, attached);
    locals.add(own.variable);
    locals.add(attached);
    prologue.add(new Node.Store(attached, Node.TRUE));
  }

  /**
   * Captures a variable by value. Each call must start from the captured copy, so a closure that
   * assigns the variable gets a local for it.
   */
  private void captureByValue(PhpExpr.Var variable, boolean required) {
    int at = variable.at();
    Variable copy = Variable.local(variable.name());
    Node value = Aliasing.share(outer.load(variable), at);
    if (required) {
      copies.declare(copy, value);
    } else {
      optionalCopies.add(copy);
      preparation.add(
          Nodes.choose(
              outer.binding(variable.name()).isSet(), new Node.Store(copy, value), Node.NIL, at));
    }
    PhpVariable binding = inner.binding(variable.name());
    if (binding.assignments > 0) {
      locals.add(binding.variable);
      Node start = binding.store(new Node.Load(copy, at));
      prologue.add(required ? start : Nodes.choose(new Node.IsSet(copy), start, Node.NIL, at));
    } else {
      binding.variable.redirectTo(copy);
    }
  }

  private void declareOthers(boolean arrow) {
    for (Map.Entry<String, PhpVariable> entry : inner.bindings().entrySet()) {
      String name = entry.getKey();
      if (incoming.contains(name)) {
        continue;
      }
      if (arrow && name.startsWith("$")) {
        captureByValue(new PhpExpr.Var(name, function.at()), outer.isCertain(name));
      } else {
        locals.add(entry.getValue().variable);
      }
    }
  }
}
