package dev.pbc.vm.machine;

import dev.pbc.runtime.value.Marked;
import org.jspecify.annotations.Nullable;

/**
 * A variable that closures share. The slot of the function that declares it, and the captures of
 * each closure that uses it, all refer to this one object.
 *
 * <p>In Lua an upvalue starts "open", pointing into the stack, and is closed when its scope ends.
 * Here the compiler knows which locals need one, so it is on the heap from the start.
 */
public final class Upvalue extends Marked {
  /** Null while the variable is unset. */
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
