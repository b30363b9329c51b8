package dev.pbc.vm.machine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a script's output goes and its input comes from. Either may throw a script error. */
public interface Console extends Consumer<String> {
  void write(String text);

  /** The same as {@link #write}. It spares the start of a run a lambda. */
  @Override
  default void accept(String text) {
    write(text);
  }

  /** The next line without its ending, of which more than {@code maxLength} need not be read. */
  default @Nullable String readLine(long maxLength) {
    return null;
  }
}
