package dev.pbc.vm.machine;

import dev.pbc.runtime.value.HeapValue;
import org.jspecify.annotations.Nullable;

/** A variable that closures share. */
public final class Cell implements HeapValue {
  /** Null while unset. */
  public @Nullable Object value;

  private Cell(@Nullable Object value) {
    this.value = value;
  }

  public static Cell of(@Nullable Object value) {
    return new Cell(value);
  }

  @Override
  public void report(Census census) {
    census.reference(value);
  }
}
