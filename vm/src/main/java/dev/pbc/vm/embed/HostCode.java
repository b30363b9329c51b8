package dev.pbc.vm.embed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a function that the host defines. It takes and gives Java values. */
@FunctionalInterface
public interface HostCode {
  /**
   * If this throws a {@link dev.pbc.runtime.error.Failure}, the script sees it unchanged. Any other
   * exception is hidden from the script.
   *
   * @param caller the instance that is calling
   * @param arguments each is a copy, or a {@link ViewedArgument}
   * @return a value, or a {@code CompletionStage} that the run waits for
   */
  @Nullable Object apply(ScriptInstance caller, List<@Nullable Object> arguments) throws Exception;
}
