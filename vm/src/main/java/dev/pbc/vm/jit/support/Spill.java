package dev.pbc.vm.jit.support;

/** Stores a variable in the frame at a side exit. Returning the array lets the calls chain. */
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
