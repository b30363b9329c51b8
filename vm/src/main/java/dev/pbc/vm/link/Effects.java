package dev.pbc.vm.link;

import java.util.Arrays;

/** Which slots of the frame an instruction reads and writes. */
public final class Effects {
  private static final int[] NONE = {};

  private Effects() {}

  public static int[] reads(Instruction instruction) {
    Place[] places =
        switch (instruction.kind) {
          case CHECK, LOAD, STORE, IS_SET, BOX -> new Place[] {instruction.place()};
          case CLOSURE, SELECT_BY_TYPE -> instruction.places();
          default -> new Place[0];
        };
    int[] slots = new int[instruction.slots.length + places.length];
    int count = 0;
    for (int slot : instruction.slots) {
      if (slot != Instruction.NO_SLOT) {
        slots[count++] = slot;
      }
    }
    for (Place place : places) {
      if (place.isInFrame()) {
        slots[count++] = place.index();
      }
    }
    return Arrays.copyOf(slots, count);
  }

  /** What it writes if it goes on to {@code next}; if it jumps or fails, it writes nothing. */
  public static int[] writes(Instruction instruction) {
    if (instruction.kind == Kind.RESET || instruction.kind == Kind.BOX) {
      return instruction.place().isInFrame() ? new int[] {instruction.place().index()} : NONE;
    }
    if (instruction.kind.keepsReceiver()) {
      return new int[] {instruction.target, instruction.target + 1};
    }
    return instruction.target == Instruction.NO_SLOT ? NONE : new int[] {instruction.target};
  }
}
