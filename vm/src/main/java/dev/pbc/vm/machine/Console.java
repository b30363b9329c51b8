package dev.pbc.vm.machine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a script's output goes and its input comes from. Either may throw a script error. */
public interface Console extends Consumer<String> {
  /** Drops the output, and has no input. */
  Console NONE =
      new Console() {
        @Override
        public void write(String text) {}
      };

  void write(String text);

  /** The same as {@link #write}. Being a {@code Consumer} saves creating a lambda at start-up. */
  @Override
  default void accept(String text) {
    write(text);
  }

  /**
   * Returns the next line without its ending, or null at the end. It may stop reading once the line
   * is longer than {@code maxLength}.
   */
  default @Nullable String readLine(long maxLength) {
    return null;
  }
}
