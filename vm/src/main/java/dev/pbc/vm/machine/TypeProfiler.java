package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterCode;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.BitSet;

/**
 * Samples the types at each instruction. An armed instruction dispatches here first, and after a
 * few samples is given back its own dispatch code, so that warm code pays nothing for profiling.
 */
public final class TypeProfiler {
  static final int SAMPLES = 24;

  private TypeProfiler() {}

  /** Makes the loops of freshly linked code count their rounds. */
  static void prepare(RegisterCode code) {
    for (Instruction instruction : code.instructions()) {
      if (instruction.opcode == RegisterOpcode.LOOP) {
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
    boolean loop = instruction.opcode == RegisterOpcode.LOOP;
    if (--profile.samplesLeft <= 0) {
      instruction.dispatch = loop ? Dispatch.HOT_LOOP : Dispatch.fused(instruction);
    }
    record(instruction, slots);
    return loop ? Dispatch.HOT_LOOP : Dispatch.plain(instruction);
  }

  /**
   * Learns from the values on which a guess failed.
   *
   * @param current whether the code was compiled from the profile as it is now
   */
  public static void learn(Instruction instruction, Object[] slots, boolean current) {
    if (!record(instruction, slots) && current) {
      Profile.of(instruction).unpredictable = true;
    }
  }

  /** Adds what an instruction is about to run on to its profile; returns whether any is new. */
  private static boolean record(Instruction instruction, Object[] slots) {
    Profile profile = Profile.of(instruction);
    int count = instruction.slots.length;
    int first = count > 0 ? Profile.typeOf(instruction.first(slots)) : 0;
    int second = count > 1 ? Profile.typeOf(instruction.second(slots)) : 0;
    int shape = count > 0 ? shape(instruction, instruction.first(slots), slots) : 0;
    boolean news =
        !profile.sampled
            || ((first & ~profile.firstTypes)
                    | (second & ~profile.secondTypes)
                    | (shape & ~profile.shapes))
                != 0;
    profile.sampled = true;
    profile.firstTypes |= first;
    profile.secondTypes |= second;
    profile.shapes |= shape;
    return (profile.joins && profile.recordSlots(slots)) || news;
  }

  private static int shape(Instruction instruction, Object first, Object[] slots) {
    return switch (instruction.opcode) {
      case CALL -> 1 << directArity(first, instruction.slots.length - 1);
      case SELECT_BY_TYPE ->
          1 << Math.min(instruction.language.typeIndex(first) + 1, Profile.MAX_SHAPE);
      case GET_INDEX, SET_INDEX ->
          1 << layout(instruction, first, instruction.second(slots)).ordinal();
      case NEXT -> first instanceof RangeCursor ? 1 : 2;
      case BINARY ->
          first instanceof Long left && instruction.second(slots) instanceof Long right
              ? (staysInteger((BinaryOperator) instruction.detail, left, right) ? 1 : 2)
              : 0;
      default -> 0;
    };
  }

  private static Layout layout(Instruction instruction, Object container, Object key) {
    if (instruction.detail == Access.PEEK) {
      return Layout.OTHER; // It is there for keys that may be missing.
    }
    if (container instanceof Sequence sequence) {
      return key instanceof Long index && sequence.hasIndex(index) ? Layout.SEQUENCE : Layout.OTHER;
    }
    if (!(container instanceof Table table)
        || (Layout.needsOwnership(instruction) && !table.isUnshared())) {
      return Layout.OTHER;
    }
    if (key instanceof Long index && table.isArrayIndex(index)) {
      return Layout.ARRAY;
    }
    KeyIndex keys = table.literalKeys();
    if (keys == null || !instruction.hasConstantKey() || table.positionOf(key) < 0) {
      return Layout.OTHER;
    }
    Profile profile = Profile.of(instruction);
    if (profile.recordKeys == null) {
      profile.recordKeys = keys;
    }
    return profile.recordKeys == keys ? Layout.RECORD : Layout.OTHER;
  }

  private static boolean staysInteger(BinaryOperator operator, long left, long right) {
    return switch (operator) {
      case MULTIPLY -> Arithmetic.multiply(left, right) instanceof Long;
      case DIVIDE -> right > 0 && left % right == 0;
      case REMAINDER -> left >= 0 && right > 0;
      case SHIFT_RIGHT -> Operators.isPlainShift(left, right);
      default -> true;
    };
  }

  private static int directArity(Object callee, int argumentCount) {
    return callee instanceof NativeFunction function && function.takesDirectly(argumentCount)
        ? function.signature().parameterCount()
        : 0;
  }
}
