package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.vm.link.Dispatch;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Kind;
import dev.pbc.vm.link.LinkedCode;
import java.util.BitSet;

/**
 * Samples the types at each instruction. An armed instruction dispatches here first, and after a
 * few samples is given back its own dispatch code, so that warm code pays nothing for profiling.
 */
public final class Probe {
  private static final int SAMPLES = 24;

  private Probe() {}

  /** Makes the loops of freshly linked code count their rounds. */
  static void prepare(LinkedCode code) {
    for (Instruction instruction : code.instructions()) {
      if (instruction.kind == Kind.LOOP) {
        instruction.dispatch = Dispatch.HOT_LOOP;
      }
    }
  }

  /** Starts, or starts again, to sample the instructions from {@code first} to {@code last}. */
  static void arm(Instruction[] code, int first, int last) {
    if (last - first >= CodeGenerator.MAX_INSTRUCTIONS) {
      return;
    }
    BitSet reached = new BitSet();
    reached.set(first);
    for (int index = first; index <= last; index++) {
      Instruction instruction = code[index];
      if (instruction.continues()) {
        reach(instruction.next, reached);
      }
      if (instruction.branches()) {
        reach(instruction.jump, reached);
      }
      Profile.of(instruction).samplesLeft = SAMPLES;
      instruction.dispatch = Dispatch.PROBE;
    }
  }

  private static void reach(Instruction successor, BitSet reached) {
    if (reached.get(successor.index)) {
      Profile.of(successor).joins = true;
    }
    reached.set(successor.index);
  }

  /** Records one sample, and returns the dispatch code to run the instruction with. */
  static int sample(Instruction instruction, Object[] slots) {
    Profile profile = Profile.of(instruction);
    boolean loop = instruction.kind == Kind.LOOP;
    if (--profile.samplesLeft <= 0) {
      instruction.dispatch = loop ? Dispatch.HOT_LOOP : Dispatch.fused(instruction);
    }
    record(instruction, slots);
    return loop ? Dispatch.HOT_LOOP : Dispatch.plain(instruction);
  }

  /** Adds the values with which an instruction is about to run to its profile. */
  public static void record(Instruction instruction, Object[] slots) {
    Profile profile = Profile.of(instruction);
    if (profile.joins) {
      profile.recordSlots(slots);
    }
    if (instruction.slots.length > 0) {
      Object first = instruction.first(slots);
      profile.firstTypes |= Profile.typeOf(first);
      profile.shapes |= shape(instruction, first, slots);
    }
    if (instruction.slots.length > 1) {
      profile.secondTypes |= Profile.typeOf(instruction.second(slots));
    }
  }

  private static int shape(Instruction instruction, Object first, Object[] slots) {
    return switch (instruction.kind) {
      case CALL -> 1 << directArity(first, instruction.slots.length - 1);
      case SELECT_BY_TYPE -> 1 << Math.min(instruction.language.typeIndex(first) + 1, 31);
      case NEXT -> first instanceof RangeCursor ? 1 : 2;
      case BINARY ->
          instruction.detail == BinaryOperator.DIVIDE
                  && first instanceof Long dividend
                  && instruction.second(slots) instanceof Long divisor
                  && divisor != 0
              ? (dividend % divisor == 0 ? 1 : 2)
              : 0;
      default -> 0;
    };
  }

  private static int directArity(Object callee, int argumentCount) {
    return callee instanceof NativeFunction function && function.takesDirectly(argumentCount)
        ? function.signature().parameterCount()
        : 0;
  }
}
