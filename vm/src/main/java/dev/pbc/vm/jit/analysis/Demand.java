package dev.pbc.vm.jit.analysis;

import dev.pbc.runtime.value.Nil;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.BitSet;

/**
 * Finds which variables an instruction of the region may yet look into, as arithmetic and indexing
 * do. Only those are worth unboxing or casting when they get a value. A value that is merely passed
 * on is best left as it is. An incomplete answer only makes the code slower.
 */
final class Demand {
  /** Each pass settles one level of nested loops. */
  private static final int PASSES = 3;

  private final Region region;
  private final BitSet[] demanded;

  /** Takes the profile of each instruction of the region. */
  Demand(Region region, Profile[] profiles) {
    this.region = region;
    demanded = new BitSet[profiles.length];
    for (int at = 0; at < demanded.length; at++) {
      demanded[at] = new BitSet();
    }
    boolean loops = true;
    for (int pass = 0; pass < PASSES && loops; pass++) {
      loops = false;
      for (int at = demanded.length - 1; at >= 0; at--) {
        Instruction instruction = region.code.instructions()[region.first.index + at];
        loops |= instruction.opcode == RegisterOpcode.LOOP;
        visit(instruction, profiles[at], demanded[at]);
      }
    }
  }

  /** Requires an instruction of the region. */
  boolean isDemanded(int variable, Instruction before) {
    return demanded[before.index - region.first.index].get(variable);
  }

  private void visit(Instruction instruction, Profile profile, BitSet variables) {
    boolean resultIsDemanded = false;
    if (instruction.continues() && region.compiles(instruction.next)) {
      variables.or(demanded[instruction.next.index - region.first.index]);
      if (instruction.target != Instruction.NO_SLOT) {
        int target = region.variable(instruction.target);
        resultIsDemanded = isDemanded(target, instruction.next);
        variables.clear(target);
      }
    }
    if (instruction.branches() && region.compiles(instruction.jump)) {
      variables.or(demanded[instruction.jump.index - region.first.index]);
    }
    int count = inspectedOperands(instruction, profile, resultIsDemanded);
    for (int operand = 0; operand < count; operand++) {
      if (instruction.constants[operand] == null) {
        variables.set(region.variable(instruction.slots[operand]));
      }
    }
  }

  /** How many of its first operands an instruction looks into. */
  private static int inspectedOperands(
      Instruction instruction, Profile profile, boolean resultIsDemanded) {
    return switch (instruction.opcode) {
      case MOVE, SHARE, LEND, RECLAIM -> resultIsDemanded ? 1 : 0;
      case BINARY, TEST -> instruction.constants[1] == Nil.NIL ? 0 : 2;
      case GET_INDEX -> 2;
      case SET_INDEX -> profile.sampled && profile.alwaysUsed(Profile.Storage.TAGGED) ? 3 : 2;
      case UNARY, BRANCH, NEXT, TO_CALLABLE, GET_FIELD, SET_FIELD, GET_METHOD -> 1;
      case CALL -> profile.fastPath instanceof FastPath.NativeCall ? 0 : 1;
      default -> 0;
    };
  }
}
