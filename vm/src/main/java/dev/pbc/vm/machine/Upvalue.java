package dev.pbc.vm.machine;

import dev.pbc.runtime.value.HeapValue;
import org.jspecify.annotations.Nullable;

/** A variable that closures share. */
public final class Upvalue implements HeapValue {
  /** Null while unset. */
  public @Nullable Object value;

  private Upvalue(@Nullable Object value) {
    this.value = value;
  }

  public static Upvalue of(@Nullable Object value) {
    return new Upvalue(value);
  }

  @Override
  public void report(Visitor visitor) {
    visitor.reference(value);
  }
}
