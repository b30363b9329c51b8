package dev.pbc.vm.machine;

import dev.pbc.runtime.lang.Access;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;

/** What an indexing instruction has met, as far as compiled code has a short cut for it. */
public enum Layout {
  OTHER,
  /** A table that is a bare array and has the index. */
  ARRAY,
  /** A sequence that has the index. */
  SEQUENCE,
  /** A table from one literal, which has the instruction's constant key. */
  RECORD;

  /** Whether the short cut also needs the table to be unshared. */
  public static boolean needsOwnership(Instruction instruction) {
    return instruction.opcode == RegisterOpcode.SET_INDEX || instruction.detail == Access.OPEN;
  }
}
