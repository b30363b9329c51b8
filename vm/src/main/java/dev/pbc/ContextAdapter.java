package dev.pbc;

import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.Run;
import dev.pbc.vm.embed.HostBody;
import dev.pbc.vm.embed.HostCode;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.host.Adapter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts functions and handles as they pass into and out of a context. */
final class ContextAdapter implements Adapter {
  static final Adapter INSTANCE = new ContextAdapter();

  private ContextAdapter() {}

  @Override
  public @Nullable Object toScript(Run run, Object object, @Nullable Namespace script) {
    if (object instanceof ScriptFunction function) {
      // A constant is for all contexts, and so cannot have a function of one.
      return function.valueFor(script == null ? null : contextOf(ScriptInstance.on(run)), script);
    } else if (object instanceof HostFunction function) {
      return HostBody.function("<host>", codeOf("<host>", function));
    }
    return object instanceof Handle ? object : null;
  }

  @Override
  public @Nullable Object toJava(Run run, Object value, Namespace script) {
    if (value instanceof Callable function) {
      ScriptInstance instance = ScriptInstance.on(run);
      return new ScriptFunction(contextOf(instance), instance.hold(function, script));
    }
    return value instanceof Handle ? value : null;
  }

  private static Context contextOf(ScriptInstance instance) {
    return (Context) Objects.requireNonNull(instance.owner);
  }

  static HostCode codeOf(String name, HostFunction function) {
    return (caller, arguments) -> {
      try {
        return function.call(new HostFunction.Arguments(name, arguments));
      } catch (EvaluationException fromCallback) {
        throw fromCallback.returningTo(contextOf(caller));
      }
    };
  }
}
