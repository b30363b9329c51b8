package dev.pbc;

import dev.pbc.runtime.value.Callable;
import dev.pbc.vm.embed.Adapter;
import dev.pbc.vm.embed.HostCode;
import org.jspecify.annotations.Nullable;

/** Converts functions and handles as they pass into and out of one context. */
final class ContextAdapter implements Adapter {
  private final Context context;

  ContextAdapter(Context context) {
    this.context = context;
  }

  @Override
  public @Nullable Object toScript(Object object) {
    if (object instanceof ScriptFunction function) {
      return function.heldFor(context).use();
    } else if (object instanceof HostFunction function) {
      return context.instance().newFunction("<host>", codeOf("<host>", function));
    }
    return object instanceof Handle ? object : null;
  }

  @Override
  public @Nullable Object toJava(Object value) {
    if (value instanceof Callable function) {
      return new ScriptFunction(context, context.instance().hold(function));
    }
    return value instanceof Handle ? value : null;
  }

  HostCode codeOf(String name, HostFunction function) {
    return arguments -> {
      try {
        return function.call(new HostFunction.Arguments(name, arguments));
      } catch (EvaluationException fromCallback) {
        throw fromCallback.returningTo(context);
      }
    };
  }
}
