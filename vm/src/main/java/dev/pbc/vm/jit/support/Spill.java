package dev.pbc.vm.jit.support;

/** Hands one variable to the interpreter. Each returns the array, so that calls chain compactly. */
public final class Spill {
  private Spill() {}

  public static Object[] put(Object[] slots, long value, int slot) {
    slots[slot] = value;
    return slots;
  }

  public static Object[] put(Object[] slots, double value, int slot) {
    slots[slot] = value;
    return slots;
  }

  public static Object[] put(Object[] slots, Object value, int slot) {
    slots[slot] = value;
    return slots;
  }
}
