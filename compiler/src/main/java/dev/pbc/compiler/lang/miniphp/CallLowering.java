package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.lang.miniphp.MiniPhpRuntime;
import dev.pbc.runtime.lang.miniphp.PhpLibrary;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers calls, and knows which functions the script declares. */
final class CallLowering {
  private final PhpLowering lowering;
  private final Set<String> declared = new HashSet<>();
  private final List<String> spellings = new ArrayList<>();
  private final Set<String> hostFunctions;

  CallLowering(PhpLowering lowering, Set<String> hostFunctions) {
    this.lowering = lowering;
    this.hostFunctions = hostFunctions;
  }

  void declare(ParsedScript.Function function) {
    spellings.add(function.name());
    if (!declared.add(PhpNames.fold(function.name()))) {
      lowering.diagnostics.report(function.at(), "Cannot redeclare " + function.name() + "()");
    }
  }

  /** Stores a declared function in its global. */
  Node define(String spelling, Node function) {
    String name = PhpNames.fold(spelling);
    Node store = new Node.Store(Variable.global(name), function);
    return lowering.interactive && PhpLibrary.declaration(name) != null
        ? new Node.Store(replacement(name), store)
        : store;
  }

  /** The global that is set if an earlier input at the prompt has replaced a builtin. */
  private static Variable replacement(String name) {
    return Variable.global("%replaced " + name);
  }

  /** The builtin with a lower-case name, unless the script declares a function in its place. */
  @Nullable Declaration builtin(String name) {
    return declared.contains(name) ? null : PhpLibrary.declaration(name);
  }

  Node function(PhpExpr.FunctionCall call) {
    String name = PhpNames.fold(call.name());
    Declaration builtin = builtin(name);
    if (builtin != null && builtin.changesFirstArgument()) {
      int target = call.arguments().indexOf(0, "array");
      if (target >= 0 && call.arguments().values().get(target).isTarget()) {
        return changeInPlace(builtin, call, target);
      }
    }
    return call(callee(call, name, builtin), builtin, call.arguments(), call.at());
  }

  private Node callee(PhpExpr.FunctionCall call, String name, @Nullable Declaration builtin) {
    Variable global = Variable.global(name);
    Node load = new Node.Load(global, call.at());
    if (builtin != null || declared.contains(name)) {
      return load;
    }
    if (Unsupported.isInputOutput(name) && !lowering.interactive && !hostFunctions.contains(name)) {
      lowering.diagnostics.report(call.at(), Unsupported.message("I/O with " + call.name() + "()"));
    }
    if (name.equals(call.name())) {
      return load;
    }
    // The machine's own error would show the name in lower case.
    Node missing =
        lowering.unknownName(
            "Call to undefined function " + call.name() + "()",
            call.name(),
            this::knownNames,
            call.at());
    return Nodes.choose(new Node.IsSet(global), load, missing, call.at());
  }

  private List<String> knownNames() {
    List<String> names = new ArrayList<>(spellings);
    names.addAll(MiniPhpRuntime.INSTANCE.builtinNames());
    return names;
  }

  /** The helper form of a builtin, which scripts cannot name. */
  private Node variant(Declaration builtin, int at) {
    Node variant = new Node.Builtin("%" + builtin.name(), at);
    if (!lowering.interactive) {
      return variant;
    }
    Variable replacement = replacement(builtin.name());
    return Nodes.choose(new Node.IsSet(replacement), new Node.Load(replacement, at), variant, at);
  }

  boolean isRange(PhpExpr value) {
    return value instanceof PhpExpr.FunctionCall call
        && PhpNames.fold(call.name()).equals("range")
        && !declared.contains("range");
  }

  /** Lowers the subject of a loop that takes no keys, so that a range there builds no array. */
  Node loopSubject(PhpExpr subject) {
    if (isRange(subject) && subject instanceof PhpExpr.FunctionCall call) {
      Declaration range = Objects.requireNonNull(builtin("range"));
      return call(variant(range, call.at()), range, call.arguments(), call.at());
    }
    return lowering.value(subject);
  }

  /** Gives the target an array that nothing else holds, and lets the builtin change it. */
  private Node changeInPlace(Declaration builtin, PhpExpr.FunctionCall call, int target) {
    int at = call.at();
    List<PhpExpr> written = call.arguments().values();
    Temporaries temporaries = new Temporaries();
    List<Node> arguments = new ArrayList<>();
    AssignmentTarget place = null;
    for (int index = 0; index < written.size(); index++) {
      if (index == target) {
        place = new AssignmentTarget(lowering, written.get(index), temporaries);
        arguments.add(Node.NIL);
      } else {
        Node argument = lowering.aliasing.stored(written.get(index), at);
        arguments.add(
            temporaries.hold(withRights(builtin, call.arguments(), index, argument, at), at));
      }
    }
    Objects.requireNonNull(place).open(temporaries);
    Node array = temporaries.hold(Nodes.callBuiltin("%writable", at, place.currentToChange()), at);
    arguments.set(target, array);
    Node change = new Node.Call(variant(builtin, at), arguments, call.arguments().names(), at);
    return temporaries.around(Nodes.block(place.write(array), change));
  }

  Node value(PhpExpr.ValueCall call) {
    Node callee = lowering.value(call.callee());
    for (PhpExpr argument : call.arguments().values()) {
      if (argument instanceof PhpExpr.FunctionCall
          || argument instanceof PhpExpr.MethodCall
          || argument instanceof PhpExpr.ValueCall) {
        // A value that cannot be called fails before the arguments do anything.
        callee = Nodes.operation(Opcode.TO_CALLABLE, call.at(), callee);
        break;
      }
    }
    return call(callee, null, call.arguments(), call.at());
  }

  Node method(Node receiver, String name, PhpExpr.Arguments arguments, int at) {
    return call(new Node.Method(receiver, name, false, at), null, arguments, at);
  }

  Node parent(PhpExpr.ParentCall call) {
    FunctionScope scope = lowering.scope();
    if (scope.self == null || scope.owner == null) {
      lowering.diagnostics.report(call.at(), "Cannot use \"parent\" outside a method");
      return Node.NIL;
    }
    if (scope.owner.parentName() == null) {
      lowering.diagnostics.report(call.at(), "Cannot use \"parent\" in a class that has no parent");
    }
    Node method =
        new Node.Method(new Node.Load(scope.self, call.at()), call.name(), true, call.at());
    return call(method, null, call.arguments(), call.at());
  }

  /** The position of the parameter {@code callback}, or -1. */
  private static int callbackPosition(Declaration builtin) {
    return builtin.parameterNames().indexOf("callback");
  }

  /** Lends each argument that a later one, or the callee, could change. */
  private Node call(
      Node callee, @Nullable Declaration builtin, PhpExpr.Arguments arguments, int at) {
    FunctionScope scope = lowering.scope();
    List<PhpExpr> written = arguments.values();
    List<Node> values = new ArrayList<>();
    int[] evaluatedAt = new int[written.size()];
    for (int index = 0; index < written.size(); index++) {
      values.add(lowering.value(written.get(index)));
      evaluatedAt[index] = scope.now();
    }
    if (builtin == null || callbackPosition(builtin) >= 0 || lowering.interactive) {
      scope.tick();
    }
    CopyOnWritePins pins = new CopyOnWritePins(lowering.aliasing, at);
    for (int index = 0; index < written.size(); index++) {
      Node kept = pins.protect(written.get(index), values.get(index), evaluatedAt[index]);
      values.set(index, builtin == null ? kept : withRights(builtin, arguments, index, kept, at));
    }
    return pins.around(new Node.Call(callee, values, arguments.names(), at));
  }

  /**
   * A builtin has no access to private methods. So code in a class binds a callback such as {@code
   * [$this, 'compare']} itself, before passing it. Any other argument is left as it is.
   */
  private Node withRights(
      Declaration builtin, PhpExpr.Arguments arguments, int index, Node value, int at) {
    if (lowering.scope().owner == null
        || callbackPosition(builtin) < 0
        || index != arguments.indexOf(callbackPosition(builtin), "callback")
        || lowering.aliasing.isScalar(arguments.values().get(index))) {
      return value;
    }
    return Nodes.once(
        value,
        at,
        callback ->
            Nodes.choose(
                Nodes.callBuiltin("is_array", at, callback),
                Nodes.operation(Opcode.TO_CALLABLE, at, callback),
                callback,
                at));
  }
}
