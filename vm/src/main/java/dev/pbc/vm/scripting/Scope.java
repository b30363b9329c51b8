package dev.pbc.vm.scripting;

import dev.pbc.Context;
import dev.pbc.EvaluationException;
import dev.pbc.HostFunction;
import dev.pbc.ImportLoader;
import dev.pbc.Language;
import dev.pbc.LimitException;
import dev.pbc.Limits;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.script.Bindings;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/** The context behind one set of bindings, and what was last copied between the two. */
final class Scope {
  /** Bindings under this prefix are for the engine, not for the script. */
  private static final String PREFIX = "pbc.";

  /**
   * A name when it was last copied.
   *
   * @param bound the object in the bindings
   * @param seen what the script's variable gave
   * @param fromHost whether the host made {@code bound}, and so may change it in place
   */
  private record Copy(@Nullable Object bound, @Nullable Object seen, boolean fromHost) {}

  private final Bindings owner;
  private final Context context;
  private final Map<String, Copy> copies = new HashMap<>();
  private @Nullable ImportLoader loader;
  private boolean running;

  private Scope(Bindings owner, Context context) {
    this.owner = owner;
    this.context = context;
  }

  /** The scope is kept in the bindings themselves, so that it goes when they go or are cleared. */
  static Scope of(ScriptContext outside, Language language, Supplier<Script> first) {
    Bindings bindings = outside.getBindings(ScriptContext.ENGINE_SCOPE);
    String key = PREFIX + "scope." + language.id();
    if (bindings.get(key) instanceof Scope scope && scope.owner == bindings) {
      return scope;
    }
    Scope scope = new Scope(bindings, first.get().newContext());
    bindings.put(key, scope);
    return scope;
  }

  /** Does work in the context, with the bindings copied in before and out after. */
  @Nullable Object enter(ScriptContext outside, Function<Context, @Nullable Object> work) {
    if (running) {
      return work.apply(context);
    }
    configure(outside);
    copyIn(outside);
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

  private void copyIn(ScriptContext outside) {
    Bindings global = outside.getBindings(ScriptContext.GLOBAL_SCOPE);
    Map<String, @Nullable Object> bound = new LinkedHashMap<>(global == null ? Map.of() : global);
    bound.putAll(owner);
    bound.keySet().removeIf(name -> name.startsWith(PREFIX) || name.startsWith("javax.script."));
    for (String name : List.copyOf(copies.keySet())) {
      if (!bound.containsKey(name)) {
        boolean wasFunction =
            Objects.requireNonNull(copies.remove(name)).bound instanceof HostFunction;
        if (wasFunction) {
          context.define(
              name,
              arguments -> {
                throw arguments.reject("the host has removed the function '" + name + "'");
              });
        } else {
          context.set(name, null);
        }
      }
    }
    bound.forEach(this::copyIn);
  }

  private void copyIn(String name, @Nullable Object value) {
    Copy last = copies.get(name);
    boolean mutable = value instanceof List || value instanceof Map;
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

  private void copyOut() {
    for (String name : context.variableNames()) {
      Object value;
      try {
        value = context.get(name);
      } catch (EvaluationException | LimitException cannotLeave) {
        // It stays in the script, where later fragments can still use it.
        copies.remove(name);
        owner.remove(name);
        continue;
      }
      Copy last = copies.get(name);
      if (last == null || !Objects.equals(last.seen, value)) {
        owner.put(name, value);
        copies.put(name, new Copy(value, value, false));
      }
    }
  }
}
