package dev.pbc.vm.register;

import java.util.Arrays;

/** Which slots of the frame an instruction reads and writes. */
public final class UsesAndDefinitions {
  private static final int[] NONE = {};

  private UsesAndDefinitions() {}

  public static int[] reads(Instruction instruction) {
    // RESET names its variable only in order to overwrite it.
    Location[] locations =
        instruction.opcode == RegisterOpcode.RESET ? new Location[0] : instruction.locations();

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

  /** The slots that an instruction writes if it falls through. A jump or a failure writes none. */
  public static int[] writes(Instruction instruction) {
    if (instruction.opcode == RegisterOpcode.RESET || instruction.opcode == RegisterOpcode.BOX) {
      Location location = ((Instruction.OnVariable) instruction).location;
      return location.isInFrame() ? new int[] {location.index()} : NONE;
    }
    if (instruction.opcode.keepsReceiver()) {
      return new int[] {instruction.target, instruction.target + 1};
    }
    return instruction.target == Instruction.NO_SLOT ? NONE : new int[] {instruction.target};
  }
}
