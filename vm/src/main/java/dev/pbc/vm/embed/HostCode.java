package dev.pbc.vm.embed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a function that the host defines. It takes and gives Java values. */
@FunctionalInterface
public interface HostCode {
  /** A {@link dev.pbc.runtime.error.Failure} reaches the script as it is; all else is hidden. */
  @Nullable Object apply(List<@Nullable Object> arguments) throws Exception;
}
