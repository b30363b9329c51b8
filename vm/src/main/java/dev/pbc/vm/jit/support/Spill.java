package dev.pbc.vm.jit.support;

import dev.pbc.runtime.value.Tagged;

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

  public static Object[] put(Object[] slots, boolean value, int slot) {
    slots[slot] = value;
    return slots;
  }

  public static Object[] putTagged(Object[] slots, long value, int slot) {
    slots[slot] = Tagged.box(value);
    return slots;
  }

  public static Object[] put(Object[] slots, Object value, int slot) {
    slots[slot] = value;
    return slots;
  }
}
