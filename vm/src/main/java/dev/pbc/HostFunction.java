package dev.pbc;

import dev.pbc.runtime.error.ScriptError;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Java code that a script can call. It runs on the script's thread and outside the sandbox, with
 * arguments that the script chose.
 */
@FunctionalInterface
public interface HostFunction {
  /**
   * Answers a call with any value that a script can be given.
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
      if (index >= values.size()) {
        throw reject(describe(index) + " is missing");
      }
      return values.get(index);
    }

    /**
     * Returns an argument as that type, or fails the call with an error that says what is wrong.
     */
    public <T> T get(int index, Class<T> type) {
      Object value = get(index);
      T converted = JavaTypes.convert(value, type);
      if (converted == null) {
        throw reject(JavaTypes.mismatch(describe(index), value, type));
      }
      return converted;
    }

    /** Returns all the arguments, unmodifiable. */
    public List<@Nullable Object> toList() {
      return Collections.unmodifiableList(values);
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
