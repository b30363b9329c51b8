package dev.pbc.vm.register;

import dev.pbc.runtime.lang.LanguageRuntime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Models the operand stack during translation, and collects the register instructions. Pushing a
 * constant or a variable emits nothing: the instruction that pops it reads it from where it is. A
 * value is moved to its own stack slot ("settled") only when it must be, which is before its
 * variable changes and where paths meet.
 */
final class VirtualStack {
  private final LanguageRuntime language;
  private static final int MAX_UNSETTLED = 16;

  private final FrameLayout layout;
  private final int stackBase;
  private final List<Instruction> instructions = new ArrayList<>();

  // For each stack position, the slot that has its value, or else the constant.
  private final int[] slots;
  private final @Nullable Object[] constants;
  private int depth;

  /** All positions below this one are in their own slots. */
  private int settled;

  /** For each variable, how many stack positions stand for it. */
  private final int[] pendingReads;

  /**
   * The last instruction, if its result is on top of the stack and no jump arrives after it. A
   * store can then simply change its target.
   */
  private @Nullable Instruction producer;

  /** The bytecode instruction being translated. */
  int origin;

  /** Whether that is a safepoint. */
  boolean isSafepoint;

  /** The positions that are in slots, in a list that stack maps can share. */
  private StackMap.@Nullable Operand operands;

  VirtualStack(LanguageRuntime language, FrameLayout layout) {
    this.language = language;
    this.layout = layout;
    stackBase = layout.stackBase;
    slots = new int[layout.function.maxStack()];
    constants = new Object[slots.length];
    pendingReads = new int[stackBase];
  }

  List<Instruction> instructions() {
    return instructions;
  }

  /** Starts at a jump target, where all of the stack is in its slots. */
  void startBlock(int stackDepth) {
    depth = stackDepth;
    settled = stackDepth;
    operands = null;
    producer = null;
  }

  void pushConstant(Object constant) {
    push(Instruction.NO_SLOT, constant);
  }

  void pushVariable(int slot) {
    push(slot, null);
  }

  void duplicate() {
    push(slotAt(depth - 1), constantAt(depth - 1));
  }

  private void push(int slot, @Nullable Object constant) {
    operands = constant == null ? new StackMap.Operand(depth, slot, operands) : operands;
    slots[depth] = slot;
    constants[depth++] = constant;
    countRead(slot, 1);
    producer = null;
  }

  private int slotAt(int position) {
    return position < settled ? stackBase + position : slots[position];
  }

  private @Nullable Object constantAt(int position) {
    return position < settled ? null : constants[position];
  }

  private void countRead(int slot, int change) {
    if (slot != Instruction.NO_SLOT && slot < stackBase) {
      pendingReads[slot] += change;
    }
  }

  void drop() {
    countRead(slotAt(--depth), -1);
    settled = Math.min(settled, depth);
    operands = operands != null && operands.position() == depth ? operands.below() : operands;
    producer = null;
  }

  /** Moves every value but the top {@code keptOnTop} into its own stack slot. */
  void settleBelow(int keptOnTop) {
    settleTo(depth - keptOnTop);
  }

  void settleTo(int end) {
    for (; settled < end; settled++) {
      int slot = slots[settled];
      if (slot != stackBase + settled) {
        countRead(slot, -1);
        Instruction move = new Instruction(RegisterOpcode.MOVE);
        move.target = stackBase + settled;
        add(move, new int[] {slot}, new Object[] {constants[settled]});
      }
    }
  }

  /** Adds an instruction that pops its operands and pushes nothing. */
  Instruction consume(RegisterOpcode opcode, int operandCount) {
    return consume(new Instruction(opcode), operandCount);
  }

  Instruction consume(Instruction instruction, int operandCount) {
    if (isSafepoint) {
      // A long literal would otherwise make each stack map as long as itself.
      settleTo(depth - operandCount - MAX_UNSETTLED);
      instruction.stackMap = new StackMap(layout, origin, settled, operands, depth - operandCount);
    }
    int[] operandSlots = new int[operandCount];
    @Nullable Object[] operandConstants = new Object[operandCount];
    for (int operand = operandCount - 1; operand >= 0; operand--) {
      operandSlots[operand] = slotAt(depth - 1);
      operandConstants[operand] = constantAt(depth - 1);
      drop();
    }
    return add(instruction, operandSlots, operandConstants);
  }

  /** Adds an instruction that pops its operands and pushes its result. */
  Instruction produce(RegisterOpcode opcode, int operandCount) {
    return produce(new Instruction(opcode), operandCount);
  }

  Instruction produce(Instruction instruction, int operandCount) {
    consume(instruction, operandCount);
    instruction.target = stackBase + depth;
    push(instruction.target, null);
    if (instruction.opcode.keepsReceiver()) {
      push(instruction.target + 1, null);
    } else {
      producer = instruction;
    }
    return instruction;
  }

  /** Pops into a variable, if possible by having the last instruction write there. */
  void store(int slot) {
    Instruction last = producer;
    if (last != null && pendingReads[slot] == 0) {
      last.target = slot;
      drop();
    } else {
      beforeChange(slot, 1);
      consume(RegisterOpcode.MOVE, 1).target = slot;
    }
  }

  /**
   * Must be called before a variable changes. If a stack position still stands for it, the old
   * value is copied to the stack.
   */
  void beforeChange(int slot, int keptOnTop) {
    if (pendingReads[slot] > 0) {
      settleBelow(keptOnTop);
    }
  }

  private Instruction add(
      Instruction instruction, int[] operandSlots, @Nullable Object[] operandConstants) {
    instruction.language = language;
    instruction.origin = origin;
    instruction.setOperands(operandSlots, operandConstants);
    instructions.add(instruction);
    producer = null;
    return instruction;
  }
}
