package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jit.profile.FastPath.Simple;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.ops.Operators;
import dev.pbc.vm.ops.Outcomes;
import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterCode;
import dev.pbc.vm.register.RegisterFunction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Samples the operands of one function's instructions. While an instruction is being sampled, its
 * dispatch code sends the interpreter here first. After a few samples it gets its own code back, so
 * profiling costs nothing from then on.
 */
public final class TypeProfiler {
  static final int SAMPLES = 24;

  private final RegisterFunction function;

  /** By the index of the instruction. The array and each profile are created on first use. */
  private @Nullable Profile @Nullable [] profiles;

  TypeProfiler(RegisterFunction function) {
    this.function = function;
  }

  public Profile profileOf(Instruction instruction) {
    @Nullable Profile[] all = profiles;
    if (all == null) {
      all = new Profile[function.code().instructions().length];
      profiles = all;
    }
    Profile profile = all[instruction.index];
    if (profile == null) {
      profile = new Profile();
      all[instruction.index] = profile;
    }
    return profile;
  }

  /** Starts to sample the instructions from {@code first} to {@code last}. */
  void start(int first, int last) {
    RegisterCode code = function.code();
    BitSet joins = code.joins(first, last);
    for (int index = first; index <= last; index++) {
      Profile profile = profileOf(code.instructions()[index]);
      profile.isJoin |= joins.get(index);
      profile.samplesLeft = SAMPLES;
      if (profile.segment == null) {
        code.instructions()[index].dispatch = Dispatch.PROFILE;
      }
    }
  }

  /** Records one sample, and returns the dispatch code to run the instruction with. */
  int sample(Instruction instruction, Object[] slots) {
    boolean loop = instruction.opcode == RegisterOpcode.LOOP;
    Profile profile = profileOf(instruction);
    if (profile.segment != null) {
      // A segment's start keeps its dispatch code, so it comes here whenever it is interpreted.
      if (profile.samplesLeft > 0) {
        profile.samplesLeft--;
        record(instruction, slots);
      }
      return Dispatch.plain(instruction);
    }
    if (--profile.samplesLeft <= 0) {
      instruction.dispatch = loop ? Dispatch.HOT_LOOP : Dispatch.fused(instruction);
    }
    record(instruction, slots);
    return loop ? Dispatch.HOT_LOOP : Dispatch.plain(instruction);
  }

  /**
   * Learns from the values on which a guard failed. If the profile already had them all, the
   * instruction is marked so that it is not speculated on again.
   *
   * @param current whether the failed code was compiled from the profile as it is now
   */
  void learn(Instruction instruction, Object[] slots, boolean current) {
    if (!record(instruction, slots) && current) {
      profileOf(instruction).unpredictable = true;
    }
  }

  /** Adds an instruction's present operands to its profile. Returns whether that changed it. */
  private boolean record(Instruction instruction, Object[] slots) {
    Profile profile = profileOf(instruction);
    int count = instruction.slots.length;
    int first = count > 0 ? Profile.typeOf(instruction.first(slots)) : 0;
    int second = count > 1 ? Profile.typeOf(instruction.second(slots)) : 0;
    FastPath fitting = count > 0 ? fastPath(instruction, instruction.first(slots), slots) : null;
    boolean changed =
        !profile.sampled
            || (first & ~profile.firstTypes) != 0
            || (second & ~profile.secondTypes) != 0;
    profile.sampled = true;
    profile.firstTypes |= first;
    profile.secondTypes |= second;
    changed |= fitting != null && profile.recordFastPath(fitting);
    changed |= profile.isJoin && profile.recordSlots(slots);
    return changed;
  }

  /** The fast path that fits the present operands, or null if they say nothing about one. */
  private static @Nullable FastPath fastPath(
      Instruction instruction, Object first, Object[] slots) {
    if (instruction instanceof Instruction.Index index) {
      return indexing(index, first, index.second(slots));
    } else if (instruction instanceof Instruction.Select select) {
      return new FastPath.Candidate(
          Members.candidateFor(first, select.candidates.length, select.language));
    } else if (instruction instanceof Instruction.Binary binary
        && first instanceof Long left
        && binary.second(slots) instanceof Long right) {
      return givesInteger(binary.operator, left, right) ? Simple.INTEGER_RESULT : Simple.NONE;
    } else if (instruction instanceof Instruction.Binary binary && comparesWithShortText(binary)) {
      return first instanceof Str ? Simple.SHORT_TEXT : Simple.NONE;
    } else if (instruction.opcode == RegisterOpcode.CALL) {
      return first instanceof NativeFunction callee
              && callee.takesDirectly(instruction.slots.length - 1)
          ? new FastPath.NativeCall(callee.arity())
          : Simple.NONE;
    } else if (instruction.opcode == RegisterOpcode.NEXT) {
      return first instanceof RangeCursor ? Simple.RANGE : Simple.NONE;
    }
    return null;
  }

  private static boolean comparesWithShortText(Instruction.Binary binary) {
    boolean byContent =
        binary.operator == BinaryOperator.IDENTICAL
            || (Outcomes.isEquality(binary.outcomes) && binary.language.stringsEqualByContent());
    return byContent && binary.secondIsShortText();
  }

  private static FastPath indexing(Instruction.Index instruction, Object container, Object key) {
    if (instruction.access == Access.PEEK) {
      return Simple.NONE; // A script peeks because it expects that the key may be missing.
    }
    if (container instanceof Sequence sequence) {
      return key instanceof Long index && sequence.hasIndex(index) ? Simple.SEQUENCE : Simple.NONE;
    }
    if (!(container instanceof Table table)
        || (instruction.leadsToWrite() && !table.isUnshared())) {
      return Simple.NONE;
    }
    if (key instanceof Long index && table.isArrayIndex(index)) {
      return Simple.ARRAY;
    }
    KeyIndex keys = table.literalKeys();
    return keys != null && instruction.hasConstantKey() && table.positionOf(key) >= 0
        ? new FastPath.KnownKeys(keys)
        : Simple.NONE;
  }

  private static boolean givesInteger(BinaryOperator operator, long left, long right) {
    return switch (operator) {
      case MULTIPLY -> Arithmetic.multiply(left, right) instanceof Long;
      case DIVIDE -> Operators.isPlainDivision(left, right);
      case REMAINDER -> Operators.isPlainRemainder(left, right);
      case SHIFT_LEFT -> Operators.isPlainLeftShift(right);
      case SHIFT_RIGHT -> Operators.isPlainRightShift(left, right);
      default -> true;
    };
  }
}
