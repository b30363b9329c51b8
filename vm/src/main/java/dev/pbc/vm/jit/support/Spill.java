package dev.pbc.vm.jit.support;

/**
 * Stores one variable in the interpreter's frame at a side exit. Each method returns the array, so
 * that a chain of calls is short.
 */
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
