package dev.pbc;

import dev.pbc.runtime.value.Namespace;
import dev.pbc.vm.embed.HeldFunction;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A function of a script, for the host to call now or later. It belongs to the {@link Context} that
 * it came from: calling it is a use of that context, and no other context accepts it as a value.
 * Two are equal if they stand for the same function.
 */
public final class ScriptFunction {
  private final Context context;
  private final HeldFunction held;

  ScriptFunction(Context context, HeldFunction held) {
    this.context = context;
    this.held = held;
  }

  /** Returns the name that it was declared with; empty if it has none. */
  public String name() {
    return held.name();
  }

  /**
   * Calls the function and returns its result. The call gets the context's limits afresh, unless it
   * is made from inside a {@link HostFunction}: then it is part of the run in progress.
   *
   * @throws EvaluationException if the script fails
   * @throws LimitException if it reaches a limit
   * @throws IllegalArgumentException if an argument cannot be passed to a script
   */
  public @Nullable Object call(@Nullable Object... arguments) {
    return context.callHeld(held, arguments, Set.of());
  }

  /**
   * As {@link #call}, but returns the result as that type.
   *
   * @throws EvaluationException also if the result has another type
   */
  public <T> T callAs(Class<T> type, @Nullable Object... arguments) {
    return JavaTypes.cast(type, callAsType(type, arguments));
  }

  /** As {@link #callAs(Class, Object...)}, for a generic type. */
  public <T> T callAs(TypeOf<T> type, @Nullable Object... arguments) {
    return type.cast(callAsType(type.type(), arguments));
  }

  private Object callAsType(Type type, @Nullable Object[] arguments) {
    Object result = context.callHeld(held, arguments, JavaTypes.classesIn(type));
    return context.require("the function's result", result, type);
  }

  Object valueFor(@Nullable Context user, @Nullable Namespace script) {
    if (user != context || script == null) {
      throw new IllegalArgumentException("a function of another context cannot be passed");
    }
    return context.instance().release(held, script);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScriptFunction that
        && context == that.context
        && held.equals(that.held);
  }

  @Override
  public int hashCode() {
    return held.hashCode();
  }

  @Override
  public String toString() {
    return name().isEmpty() ? "anonymous function" : "function " + name();
  }
}
