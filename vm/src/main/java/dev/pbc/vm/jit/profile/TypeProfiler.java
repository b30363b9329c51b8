package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import dev.pbc.vm.host.KeyReader;
import dev.pbc.vm.jit.profile.FastPath.Simple;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.ops.Operators;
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
      Instruction instruction = code.instructions()[index];
      Profile profile = profileOf(instruction);
      profile.isJoin |= index == first || joins.get(index);
      if (instruction.continues() && !joins.get(instruction.next.index)) {
        profileOf(instruction.next).arrivingSlot = instruction.target;
      }
      profile.samplesLeft = SAMPLES;
      if (profile.segment == null) {
        instruction.dispatch = Dispatch.PROFILE;
      }
    }
  }

  /** Records one sample, and returns the dispatch code to run the instruction with. */
  Dispatch sample(Instruction instruction, Object[] slots) {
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
    boolean changed = !profile.sampled;
    profile.sampled = true;
    changed |= profile.recordArrival(slots);
    int count = Math.min(instruction.slots.length, Profile.OPERANDS);
    for (int operand = 0; operand < count; operand++) {
      if (instruction.constants[operand] == null) {
        changed |= profile.recordOperand(operand, Types.of(slots[instruction.slots[operand]]));
      }
    }
    if (count == 0) {
      return changed;
    }
    Object first = instruction.first(slots);
    if (instruction instanceof Instruction.Binary binary) {
      int result = resultType(binary.operator, first, binary.second(slots));
      return (result != 0 && profile.recordResult(result)) || changed;
    }
    if (instruction instanceof Instruction.Index && first instanceof Container container) {
      changed |= profile.recordStorage(container);
    }
    FastPath fitting = fastPath(instruction, first, slots);
    return (fitting != null && profile.recordFastPath(fitting)) || changed;
  }

  /** The fast path that fits the present operands, or null if the instruction never has one. */
  private static @Nullable FastPath fastPath(
      Instruction instruction, Object first, Object[] slots) {
    if (instruction instanceof Instruction.Index index) {
      return indexing(index, first, index.second(slots));
    } else if (instruction instanceof Instruction.Select select) {
      return new FastPath.Candidate(
          Members.candidateFor(first, select.candidates.length, select.language));
    } else if (instruction instanceof Instruction.OnMember member) {
      return member.opcode.keepsReceiver()
          ? new FastPath.Receiver(Members.typeOf(first))
          : field(member, first);
    } else if (instruction.opcode == RegisterOpcode.CALL
        || instruction.opcode == RegisterOpcode.TAIL_CALL) {
      return first instanceof NativeFunction callee
          ? nativeCall(callee, instruction.slots.length - 1)
          : Simple.NONE;
    }
    return null;
  }

  private static FastPath viewing(Instruction.Index instruction, View view, Object key) {
    KeyReader reader =
        key instanceof Str text && !instruction.leadsToWrite()
            ? KeyReader.of(view, text, instruction.hasConstantKey())
            : null;
    return reader == null ? Simple.NONE : new FastPath.ViewedKey(reader);
  }

  private static FastPath indexing(Instruction.Index instruction, Object container, Object key) {
    View view = container instanceof Container shown ? shown.view() : null;
    if (view != null) {
      return viewing(instruction, view, key);
    }
    if (container instanceof Table table && (table.isUnshared() || !instruction.leadsToWrite())) {
      if (key instanceof Long index) {
        return table.hasIndex(index)
            ? Simple.ELEMENT
            : table.positionOf(key) >= 0 ? Simple.LOOK_UP : Simple.NONE;
      }
      int position = key instanceof Str text ? table.positionOfShort(text) : -1;
      if (position >= 0 && instruction.hasConstantKey() && table.hasKeyAt(position, key)) {
        return new FastPath.KnownKey(position, table.sharedKeys());
      }
      return position >= 0 ? Simple.LOOK_UP : Simple.NONE;
    }
    if (!(key instanceof Long index)) {
      return Simple.NONE;
    }
    if (container instanceof Str text && !instruction.leadsToWrite()) {
      return Containers.hasCharacter(text, index, instruction.access, instruction.language)
          ? Simple.CHARACTER
          : Simple.NONE;
    }
    return container instanceof Sequence list && list.hasIndex(index)
        ? Simple.ELEMENT
        : Simple.NONE;
  }

  private static FastPath field(Instruction.OnMember instruction, Object object) {
    if (!(object instanceof Instance instance)) {
      return Simple.NONE;
    }
    int slot = Members.fieldSlot(instance.type, instruction.cache);
    return slot < 0
            || (instruction.opcode == RegisterOpcode.GET_FIELD && instance.get(slot) == null)
        ? Simple.NONE
        : new FastPath.KnownField(slot, instance.type.layout[slot], instance.type);
  }

  private static FastPath nativeCall(NativeFunction callee, int count) {
    boolean variadic = callee.arity() == 0 && callee.signature().accepts(count);
    if (callee.takesDirectly(count) || (variadic && callee.isConstant())) {
      return new FastPath.NativeCall(callee.arity(), callee.isConstant() ? callee : null);
    }
    return Simple.NONE;
  }

  /** The type that an operator gives for two integers, or 0 if that need not be recorded. */
  private int resultType(BinaryOperator operator, Object left, Object right) {
    if (!(left instanceof Long a && right instanceof Long b)) {
      return 0;
    }
    int real =
        function.prototype.program.numbers() == NumberMode.DECIMAL ? Types.OTHER : Types.DOUBLE;
    return switch (operator) {
      case ADD -> Arithmetic.sumOverflows(a, b) ? real : Types.of(a + b);
      case SUBTRACT -> Arithmetic.differenceOverflows(a, b) ? real : Types.of(a - b);
      case MULTIPLY -> Arithmetic.productOverflows(a, b) ? real : Types.of(a * b);
      case DIVIDE -> Operators.isPlainDivision(a, b) ? Types.of(a / b) : real;
      case REMAINDER -> plainIf(Operators.isPlainRemainder(a, b));
      case SHIFT_LEFT -> plainIf(Operators.isPlainLeftShift(b));
      case SHIFT_RIGHT -> plainIf(Operators.isPlainRightShift(a, b));
      default -> 0;
    };
  }

  private static int plainIf(boolean plain) {
    return plain ? Types.SMALL_INTEGER : Types.OTHER;
  }
}
