package dev.pbc.vm.register;

import java.util.Arrays;

/** Which slots of the frame an instruction reads and writes. */
public final class UsesAndDefinitions {
  private static final int[] NONE = {};

  private UsesAndDefinitions() {}

  public static int[] reads(Instruction instruction) {
    Location[] locations =
        switch (instruction.opcode) {
          case CHECK, LOAD, STORE, IS_SET, BOX -> new Location[] {instruction.location()};
          case CLOSURE, SELECT_BY_TYPE -> instruction.locations();
          default -> new Location[0];
        };
    int[] slots = new int[instruction.slots.length + locations.length];
    int count = 0;
    for (int slot : instruction.slots) {
      if (slot != Instruction.NO_SLOT) {
        slots[count++] = slot;
      }
    }
    for (Location location : locations) {
      if (location.isInFrame()) {
        slots[count++] = location.index();
      }
    }
    return Arrays.copyOf(slots, count);
  }

  /** What it writes if it goes on to {@code next}; if it jumps or fails, it writes nothing. */
  public static int[] writes(Instruction instruction) {
    if (instruction.opcode == RegisterOpcode.RESET || instruction.opcode == RegisterOpcode.BOX) {
      return instruction.location().isInFrame() ? new int[] {instruction.location().index()} : NONE;
    }
    if (instruction.opcode.keepsReceiver()) {
      return new int[] {instruction.target, instruction.target + 1};
    }
    return instruction.target == Instruction.NO_SLOT ? NONE : new int[] {instruction.target};
  }
}
