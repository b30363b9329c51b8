package dev.pbc;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.vm.embed.ViewedArgument;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Java code that a script can call. It runs on the script's thread and outside the sandbox, with
 * arguments that the script chose.
 */
@FunctionalInterface
public interface HostFunction {
  /**
   * Answers a call with any value that a script can be given, or with a {@link
   * java.util.concurrent.CompletionStage} of one. The run then waits for the stage on its own
   * thread. The deadline, {@link Context#cancel} and an interrupt end the wait, but do not cancel
   * the stage. If the stage fails, that counts as an exception from this method.
   *
   * <p>If it throws, the script gets an error that names this function and says nothing of the
   * exception. Unless the script catches that error, the exception is the cause of the {@link
   * EvaluationException} that ends the run. To tell the script what is wrong, throw {@link
   * Arguments#reject}.
   */
  @Nullable Object call(Arguments arguments) throws Exception;

  /** The arguments of one call, copied to Java. Asking for a missing one fails the call. */
  final class Arguments {
    private final String function;
    private final List<@Nullable Object> values;

    Arguments(String function, List<@Nullable Object> values) {
      this.function = function;
      this.values = values;
    }

    /** Returns how many arguments the script passed. */
    public int size() {
      return values.size();
    }

    /** Returns an argument; the first has index 0. */
    public @Nullable Object get(int index) {
      return copyOf(argument(index), Set.of());
    }

    /**
     * Returns an argument as that type, or fails the call with an error that says what is wrong.
     *
     * <p>If the script passed a {@linkplain Context#view view} of a record or a registered object,
     * asking for its class gives that very object. Asking for it in any other form reads it then
     * and there, which is possible only until the function returns.
     */
    public <T> T get(int index, Class<T> type) {
      return JavaTypes.cast(type, getAs(index, type));
    }

    /** As {@link #get(int, Class)}, for a generic type. */
    public <T> T get(int index, TypeOf<T> type) {
      return type.cast(getAs(index, type.type()));
    }

    private Object getAs(int index, Type type) {
      Object value = argument(index);
      try {
        return JavaTypes.convert(
            value instanceof ViewedArgument ? copyOf(value, JavaTypes.classesIn(type)) : value,
            type);
      } catch (JavaTypes.Mismatch mismatch) {
        throw mismatch.toError(describe(index));
      }
    }

    private @Nullable Object argument(int index) {
      if (index >= values.size()) {
        throw reject(describe(index) + " is missing");
      }
      return values.get(index);
    }

    private static @Nullable Object copyOf(@Nullable Object value, Set<Class<?>> kept) {
      return value instanceof ViewedArgument viewed ? viewed.copy(kept) : value;
    }

    /** Returns all the arguments, unmodifiable. */
    public List<@Nullable Object> toList() {
      List<@Nullable Object> copies = new ArrayList<>(values.size());
      values.forEach(value -> copies.add(copyOf(value, Set.of())));
      return Collections.unmodifiableList(copies);
    }

    /** Returns an exception to throw from the function, whose message the script gets to see. */
    public RuntimeException reject(String message) {
      return new ScriptError(message);
    }

    private String describe(int index) {
      return "argument " + (index + 1) + " of '" + function + "'";
    }
  }
}
