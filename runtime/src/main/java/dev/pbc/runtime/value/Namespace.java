package dev.pbc.runtime.value;

import dev.pbc.runtime.bytecode.NumberMode;
import org.jspecify.annotations.Nullable;

/** One loaded script within a run: its top-level variables and its functions. */
public interface Namespace extends HeapValue {
  NumberMode numbers();

  /**
   * The script's constant that has this text, or null. A table whose key is that very constant is
   * the quickest to read.
   */
  default @Nullable Str constant(String text) {
    return null;
  }

  /** The value of a global, which may be a builtin; null if there is none. */
  @Nullable Object lookUp(String global);

  /** The single closure of a function that captures nothing, such as a method. */
  Callable function(int functionIndex);

  /** The index in its program of a function that {@link #function} gave. */
  int indexOf(Callable function);
}
