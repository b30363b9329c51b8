package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.Segments;
import dev.pbc.vm.register.Instruction;
import java.util.BitSet;

/**
 * Cuts a region into parts, each of which becomes one JVM method. HotSpot inlines nothing more into
 * a method once that has 8,000 bytes with its helpers, and takes far longer over one large method
 * than over several small ones.
 *
 * <p>A part goes on to a later one by calling it with the live variables, still unboxed, and
 * returns what that returns. So every forward jump between parts leads to the start of one. A
 * backward jump between parts is left to the interpreter.
 */
public final class Parts {
  /** An estimate of the bytes that one part may have, with the helpers that HotSpot will inline. */
  public static final int MAX_WEIGHT = 6_000;

  /** Cutting a loop costs a side exit in each iteration, so its region may be this much heavier. */
  private static final int LOOP_ALLOWANCE = 2;

  private final Region region;
  private final BitSet starts = new BitSet();

  public Parts(TypeInference types, int maxWeight) {
    region = types.region;
    Instruction[] code = region.code.instructions();
    int weight = 0;
    for (int index = region.first.index; index <= region.last.index; index++) {
      weight += types.reaches(code[index]) ? weightOf(code[index], types) : 0;
    }
    starts.set(region.first.index);
    if (weight > (region.isLoop() ? LOOP_ALLOWANCE * maxWeight : maxWeight)) {
      int length = region.last.index - region.first.index + 1;
      int maxLength = Math.max(2, (int) ((long) length * maxWeight / weight));
      for (Segments.Segment cut :
          Segments.cut(code, region.first.index, region.last.index, maxLength)) {
        starts.set(cut.first().index);
      }
      startAtJumpTargets(types);
    }
  }

  private static int weightOf(Instruction instruction, TypeInference types) {
    Specialisation specialisation = types.specialisation(instruction);
    if (!types.profile(instruction).sampled || specialisation.fastPath() == FastPath.Simple.MOVE) {
      return 15;
    }
    boolean inline = specialisation.operand(0) != Representation.OBJECT;
    return switch (instruction.opcode) {
      case BINARY -> specialisation.result() == Representation.TAGGED || !inline ? 150 : 30;
      case TEST -> specialisation.operand(0) == Representation.TAGGED || !inline ? 90 : 25;
      case GET_INDEX, SET_INDEX ->
          specialisation.fastPath() instanceof FastPath.ViewedKey ? 400 : inline ? 50 : 200;
      case CALL, MAKE_ARRAY, MAKE_RECORD, MAKE_SEQUENCE, APPEND -> 150;
      default -> 25;
    };
  }

  private void startAtJumpTargets(TypeInference types) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int index = region.first.index; index <= region.last.index; index++) {
        Instruction from = region.code.instructions()[index];
        if (types.reaches(from)) {
          changed |= from.continues() && startIfBeyond(from, from.next);
          changed |= from.branches() && startIfBeyond(from, from.jump);
        }
      }
    }
  }

  private boolean startIfBeyond(Instruction from, Instruction to) {
    boolean isNew =
        region.compiles(to) && to.index > lastIndexOfPart(from) && !starts.get(to.index);
    starts.set(to.index, isNew || starts.get(to.index));
    return isNew;
  }

  /** The index of the last instruction in the part that has this one. */
  public int lastIndexOfPart(Instruction instruction) {
    int next = starts.nextSetBit(instruction.index + 1);
    return next < 0 ? region.last.index : next - 1;
  }

  public int count() {
    return starts.cardinality();
  }
}
