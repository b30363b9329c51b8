package dev.pbc.vm.machine;

import org.jspecify.annotations.Nullable;

/** Where a script's output goes and its input comes from. Either may throw a script error. */
public interface Console {
  void write(String text);

  /** The next line without its ending, of which more than {@code maxLength} need not be read. */
  default @Nullable String readLine(long maxLength) {
    return null;
  }
}
