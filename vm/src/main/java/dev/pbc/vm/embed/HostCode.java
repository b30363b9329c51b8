package dev.pbc.vm.embed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a function that the host defines. It takes and gives Java values. */
@FunctionalInterface
public interface HostCode {
  /**
   * If this throws a {@link dev.pbc.runtime.error.Failure}, the script sees it unchanged. Any other
   * exception is hidden from the script.
   */
  @Nullable Object apply(List<@Nullable Object> arguments) throws Exception;
}
