package dev.pbc.vm.machine;

import dev.pbc.runtime.value.HeapValue;
import org.jspecify.annotations.Nullable;

/** A variable that closures share. */
public final class Cell implements HeapValue {
  /** Null while unset. */
  public @Nullable Object value;

  public Cell(@Nullable Object value) {
    this.value = value;
  }

  @Override
  public void report(Census census) {
    census.reference(value);
  }
}
