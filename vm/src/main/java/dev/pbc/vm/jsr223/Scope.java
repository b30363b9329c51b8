package dev.pbc.vm.jsr223;

import dev.pbc.Context;
import dev.pbc.HostFunction;
import dev.pbc.ImportLoader;
import dev.pbc.Language;
import dev.pbc.Limits;
import dev.pbc.PbcException;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.GlobalTable;
import dev.pbc.vm.machine.LoadedProgram;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.script.Bindings;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/**
 * The context that belongs to one set of bindings. It remembers what was last copied between the
 * two, so that only changes are copied.
 */
final class Scope {
  /** Bindings under this prefix are for the engine, not for the script. */
  private static final String PREFIX = "pbc.";

  /**
   * The state of a name when it was last copied.
   *
   * @param bound the object in the bindings
   * @param seen the value of the script's variable, converted to Java
   * @param fromHost whether the host created {@code bound}, and so may change it in place
   */
  private record Copy(@Nullable Object bound, @Nullable Object seen, boolean fromHost) {}

  private final Bindings owner;
  private final Context context;
  private final ScriptInstance instance;
  private final Map<String, Copy> copies = new HashMap<>();

  /** The globals that the functions of all fragments so far mention. A later call may use them. */
  private final Set<String> usedByFunctions = new HashSet<>();

  private @Nullable ImportLoader loader;
  private boolean readOnly;
  private boolean running;

  private Scope(Bindings owner, Context context) {
    this.owner = owner;
    this.context = context;
    instance = Internals.instanceOf(context);
    instance.keepObjects();
  }

  /**
   * Returns the scope of some bindings. It is stored in the bindings themselves, so that it goes
   * when they are dropped or cleared. If they are read-only, the caller must keep it. A fragment in
   * the other number mode gets a new scope, which takes the variables over from the bindings.
   *
   * @param fragment the script that is about to run, if any
   */
  static Scope of(Bindings bindings, Language language, @Nullable Script fragment) {
    String key = PREFIX + "scope." + language.id();
    if (bindings.get(key) instanceof Scope scope
        && scope.owner == bindings
        && scope.canRun(fragment)) {
      return scope;
    }
    Script first = fragment != null ? fragment : Script.compileFragment(language, "<eval>", "");
    Scope scope = new Scope(bindings, first.newContext());
    try {
      bindings.put(key, scope);
    } catch (UnsupportedOperationException immutable) {
      scope.readOnly = true;
    }
    return scope;
  }

  boolean canRun(@Nullable Script fragment) {
    return fragment == null
        || Internals.programOf(fragment).numbers() == instance.program().numbers();
  }

  /** Whether it belongs to these bindings, and they are read-only and so do not hold it. */
  boolean isDetachedFrom(Bindings bindings) {
    return readOnly && owner == bindings;
  }

  /**
   * Does work in the context, with the bindings copied in before and out after.
   *
   * @param fragment the script that the work runs; null if it calls a function
   */
  @Nullable Object enter(
      ScriptContext outside, @Nullable Script fragment, Function<Context, @Nullable Object> work) {
    if (running) {
      return work.apply(context);
    }
    configure(outside);
    LoadedProgram program = fragment == null ? null : Internals.programOf(fragment);
    copyIn(outside, program == null ? null : program.globals());
    if (program != null) {
      program.globalsUsedByFunctions().stream()
          .mapToObj(program.globals()::name)
          .forEach(usedByFunctions::add);
    }
    running = true;
    try {
      return work.apply(context);
    } finally {
      running = false;
      copyOut();
      flush(outside.getWriter());
    }
  }

  Context context() {
    return context;
  }

  private static void flush(@Nullable Writer writer) {
    try {
      if (writer != null) {
        writer.flush();
      }
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }

  private void configure(ScriptContext outside) {
    context
        .output(Objects.requireNonNullElseGet(outside.getWriter(), Writer::nullWriter))
        .input(Objects.requireNonNullElseGet(outside.getReader(), Reader::nullReader))
        .limits(
            outside.getAttribute(PREFIX + "limits") instanceof Limits limits
                ? limits
                : Limits.DEFAULT);
    if (outside.getAttribute(PREFIX + "imports") instanceof ImportLoader given && given != loader) {
      loader = given;
      context.imports(given);
    }
  }

  private void copyIn(ScriptContext outside, @Nullable GlobalTable mentioned) {
    Bindings global = outside.getBindings(ScriptContext.GLOBAL_SCOPE);
    Map<String, @Nullable Object> bound = new LinkedHashMap<>(global == null ? Map.of() : global);
    bound.putAll(owner);
    bound.keySet().removeIf(name -> name.startsWith(PREFIX) || name.startsWith("javax.script."));
    for (String name : List.copyOf(copies.keySet())) {
      if (!bound.containsKey(name)) {
        withdraw(name);
      }
    }
    for (Map.Entry<String, @Nullable Object> binding : bound.entrySet()) {
      String name = binding.getKey();
      if (isHostsOwn(binding.getValue()) && !isUsed(name, mentioned) && !copies.containsKey(name)) {
        continue;
      }
      try {
        copyIn(name, binding.getValue());
      } catch (IllegalArgumentException | PbcException refused) {
        // Hosts keep all sorts of objects in their bindings. One that cannot be converted is an
        // error only if the script names it.
        withdraw(name);
        if (isUsed(name, mentioned)) {
          throw new RefusedBinding(name, refused);
        }
      }
    }
  }

  private void copyIn(String name, @Nullable Object value) {
    Copy last = copies.get(name);
    boolean mutable = value instanceof List || value instanceof Map || isHostsOwn(value);
    if (last != null && last.bound == value && !(mutable && last.fromHost)) {
      return;
    }
    if (value instanceof HostFunction function) {
      context.define(name, function);
    } else if (value instanceof ScriptFunction function) {
      context.define(name, arguments -> function.call(arguments.toList().toArray()));
    } else {
      context.set(name, value);
    }
    copies.put(name, new Copy(value, context.get(name), true));
  }

  /**
   * Such a binding is seldom meant for scripts, so it takes none of their memory until one names
   * it.
   */
  private static boolean isHostsOwn(@Nullable Object value) {
    if (value == null
        || value instanceof List
        || value instanceof Map
        || value instanceof String
        || value instanceof HostFunction) {
      return false;
    }
    return value instanceof Collection
        || value instanceof Record
        || value instanceof Optional
        || value instanceof CharSequence
        || value.getClass().isArray();
  }

  /** Unsets the script's variable for a binding that is gone or cannot be converted. */
  private void withdraw(String name) {
    if (copies.remove(name) != null) {
      instance.unsetVariable(name);
    }
  }

  private boolean isUsed(String name, @Nullable GlobalTable mentioned) {
    return Stream.of(
            instance.language().variableGlobal(name), instance.language().functionGlobal(name))
        .anyMatch(
            global ->
                usedByFunctions.contains(global)
                    || (mentioned != null && mentioned.slotOf(global) >= 0));
  }

  private void copyOut() {
    if (readOnly) {
      return;
    }
    Map<String, Object> variables = hostsFirst(instance.variables());
    Map<String, @Nullable Object> values = instance.toJavaWherePossible(variables);
    for (String name : List.copyOf(copies.keySet())) {
      if (!values.containsKey(name)) {
        forgetCopy(name, variables.containsKey(name));
      }
    }
    values.forEach(
        (name, value) -> {
          Copy last = copies.get(name);
          // An equal binding is left alone only if the host made it. Two different objects of the
          // script may have equal copies.
          if (last == null || !last.fromHost || !Objects.equals(last.seen, value)) {
            owner.put(name, value);
            copies.put(name, new Copy(value, value, false));
          }
        });
  }

  /**
   * Handles a name whose value was not copied out. If the script still has the variable, the
   * binding is out of date and is removed; later fragments can still use the variable. If the
   * script has unset it, a binding that the host made stays, and is copied in again next time.
   */
  private void forgetCopy(String name, boolean stillSet) {
    boolean isHostFunction = !stillSet && instance.variable(name) != null;
    if (isHostFunction) {
      return;
    }
    Copy last = Objects.requireNonNull(copies.remove(name));
    if (stillSet || !last.fromHost) {
      owner.remove(name);
    }
  }

  /**
   * Puts the variables that the host bound first. All variables are copied within one budget, and
   * the script's own must not use it up before them.
   */
  private Map<String, Object> hostsFirst(Map<String, Object> variables) {
    Map<String, Object> ordered = new LinkedHashMap<>();
    variables.forEach(
        (name, value) -> {
          Copy last = copies.get(name);
          if (last != null && last.fromHost) {
            ordered.put(name, value);
          }
        });
    ordered.putAll(variables);
    return ordered;
  }

  /** A binding that the script uses and cannot be given. */
  static final class RefusedBinding extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    RefusedBinding(String name, RuntimeException cause) {
      super(
          "the binding '"
              + name
              + "': "
              + (cause instanceof PbcException failure ? failure.reason() : cause.getMessage()),
          cause);
    }
  }
}
