package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.VariableSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A liveness analysis. For each call and each backward jump, it finds the slots that may hold a
 * value which nothing will read again.
 *
 * <p>A slot keeps its value after its last use, and the garbage collector cannot know that the
 * value is dead. That matters when a long time follows. In {@code start(new Link()); run()}, a
 * temporary would keep the first link alive, and with it every link that {@code run} adds. So every
 * tier clears dead slots when it makes a call, and now and then in a loop.
 *
 * <p>The analysis takes 64 slots at a time, so that a set of slots is one {@code long}.
 */
public final class DeadSlots {
  /** Stands for a successor that an instruction does not have. */
  public static final int NONE = -1;

  public static final int[] NO_SLOTS = {};

  /** Bounds the work for a function that has both many slots and many instructions. */
  private static final int MAX_VISITS = 1 << 16;

  /** Each pass settles one more level of nested loops. After this many, nothing is cleared. */
  private static final int MAX_PASSES = 32;

  /**
   * An instruction as a node of the control-flow graph. The successors are indexes, or {@link
   * #NONE}.
   *
   * @param writes the slots that it writes if it goes on to {@code next}
   * @param handlerWrites the slots that are written on the way to {@code handler}
   * @param isCall whether it calls a function and then goes on
   * @param isLoop whether it is a backward jump
   */
  public record FlowNode(
      int[] reads,
      int[] writes,
      int next,
      int jump,
      int handler,
      int[] handlerWrites,
      boolean isCall,
      boolean isLoop) {}

  /** The slots that count as held at each instruction, whether or not the code will read them. */
  public interface Counted {
    /**
     * The set of those from {@code first} up to {@code end}.
     *
     * @param inCall whether it is asked for while the instruction's call is running, or else before
     *     it
     */
    long slotsAt(int instruction, boolean inCall, int first, int end);
  }

  private final FlowNode[] code;
  private final int firstSlot;
  private final int endSlot;

  // Each of these arrays has one set of slots for every instruction.
  private final long[] reads;
  private final long[] writes;

  /** The slots that a call must not clear, because they count while it runs. */
  private final long[] spared;

  /** The slots that may still be read, from just before the instruction on. */
  private final long[] live;

  /** The slots that may hold a value just before the instruction. */
  private final long[] filled;

  private DeadSlots(FlowNode[] code, int firstSlot, int endSlot) {
    this.code = code;
    this.firstSlot = firstSlot;
    this.endSlot = endSlot;
    reads = new long[code.length];
    writes = new long[code.length];
    spared = new long[code.length];
    live = new long[code.length];
    filled = new long[code.length];
    for (int at = 0; at < code.length; at++) {
      reads[at] = setOf(code[at].reads);
      writes[at] = setOf(code[at].writes);
    }
  }

  /**
   * Returns, for each instruction, which of the slots from {@code from} up to {@code to} to clear.
   *
   * @param filledOnEntry the slots that may hold a value when the function starts
   */
  public static int[][] find(
      FlowNode[] code, int from, int to, BitSet filledOnEntry, Counted counted) {
    int[][] dead = new int[code.length][];
    Arrays.fill(dead, NO_SLOTS);
    // The highest slots come first, because the temporaries are the last locals.
    int end = to;
    for (long visits = 0; end > from && visits < MAX_VISITS; visits += code.length) {
      int first = Math.max(from, end - Long.SIZE);
      DeadSlots analysis = new DeadSlots(code, first, end);
      for (int at = 0; at < code.length; at++) {
        analysis.reads[at] |= counted.slotsAt(at, false, first, end);
        analysis.spared[at] = code[at].isCall ? counted.slotsAt(at, true, first, end) : 0;
      }
      if (analysis.findLive()) {
        analysis.findFilled(filledOnEntry);
        analysis.addTo(dead);
      }
      end = first;
    }
    return dead;
  }

  /** Analyses only the locals, because popping a value already clears its place on the stack. */
  static LiveLocals ofLocals(Prototype function) {
    List<FunctionDefinition.Slot> locals = function.definition.locals();
    BitSet filledOnEntry = new BitSet();
    for (int local = 0; local < locals.size(); local++) {
      filledOnEntry.set(local, local < function.parameterCount || locals.get(local).upvalue());
    }
    FlowNode[] code = new FlowNode[locals.isEmpty() ? 0 : function.definition.code().length()];
    for (int pc = 0; pc < code.length; pc++) {
      code[pc] = nodeAt(function, pc);
    }
    int[][] dead = new int[code.length][];
    Arrays.fill(dead, NO_SLOTS);
    List<long[]> before = new ArrayList<>();
    List<long[]> during = new ArrayList<>();
    int end = locals.size();
    for (long visits = 0; end > 0 && visits < MAX_VISITS; visits += code.length) {
      DeadSlots analysis = new DeadSlots(code, Math.max(0, end - Long.SIZE), end);
      if (!analysis.findLive()) {
        break;
      }
      analysis.findFilled(filledOnEntry);
      analysis.addTo(dead);
      long[] sets = new long[code.length];
      for (int pc = 0; pc < sets.length; pc++) {
        sets[pc] = analysis.liveDuring(pc);
      }
      before.add(analysis.live);
      during.add(sets);
      end = analysis.firstSlot;
    }
    return new LiveLocals(locals.size(), end, before, during, dead);
  }

  private static FlowNode nodeAt(Prototype function, int pc) {
    Code code = function.definition.code();
    Opcode opcode = code.opcodes()[pc];
    int operand = code.operands()[pc];
    int[] named = localsAmong(code.variables(pc));
    // A store into an upvalue only reads the slot, to find the upvalue.
    boolean overwrites =
        named.length > 0
            && (opcode == Opcode.RESET
                || (opcode == Opcode.STORE && !function.declarationOf(operand).upvalue()));
    FunctionDefinition.Handler handler = function.handlerAt(pc);
    return new FlowNode(
        overwrites ? NO_SLOTS : named,
        overwrites ? named : NO_SLOTS,
        opcode.continues() ? pc + 1 : NONE,
        opcode.operand() == Operand.TARGET ? operand : NONE,
        handler == null ? NONE : handler.target(),
        NO_SLOTS,
        opcode == Opcode.CALL || opcode == Opcode.CALL_NAMED || opcode == Opcode.APPLY,
        opcode == Opcode.JUMP && operand <= pc);
  }

  private static int[] localsAmong(int[] variables) {
    IntArrayList locals = new IntArrayList(variables.length);
    for (int variable : variables) {
      if (VariableSpace.of(variable) == VariableSpace.LOCAL) {
        locals.add(VariableSpace.index(variable));
      }
    }
    return locals.toIntArray();
  }

  private long setOf(int[] slots) {
    long set = 0;
    for (int slot : slots) {
      set |= slot >= firstSlot && slot < endSlot ? 1L << (slot - firstSlot) : 0;
    }
    return set;
  }

  /** Returns whether the sets reached a fixed point. */
  private boolean findLive() {
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      boolean changed = false;
      for (int at = code.length - 1; at >= 0; at--) {
        long before = reads[at] | liveDuring(at);
        changed |= before != live[at];
        live[at] = before;
      }
      if (!changed) {
        return true;
      }
    }
    return false;
  }

  /** The slots that may still be read after an instruction has read its own operands. */
  private long liveDuring(int at) {
    FlowNode node = code[at];
    long set = node.next == NONE ? 0 : live[node.next] & ~writes[at];
    set |= node.jump == NONE ? 0 : live[node.jump];
    return set | (node.handler == NONE ? 0 : live[node.handler] & ~setOf(node.handlerWrites));
  }

  /** This only keeps the lists short. Clearing a slot that is already empty would be harmless. */
  private void findFilled(BitSet filledOnEntry) {
    long[] words = filledOnEntry.get(firstSlot, endSlot).toLongArray();
    filled[0] = words.length == 0 ? 0 : words[0];
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;
      for (int at = 0; at < code.length; at++) {
        FlowNode node = code[at];
        long kept = node.isCall ? filled[at] & (liveDuring(at) | spared[at]) : filled[at];
        changed |= fill(node.next, kept | writes[at]);
        changed |= fill(node.jump, kept);
        changed |= fill(node.handler, filled[at] | setOf(node.handlerWrites));
      }
    }
  }

  private boolean fill(int successor, long set) {
    if (successor == NONE || (set & ~filled[successor]) == 0) {
      return false;
    }
    filled[successor] |= set;
    return true;
  }

  private void addTo(int[][] deadSlots) {
    for (int at = 0; at < code.length; at++) {
      long dead =
          code[at].isCall || code[at].isLoop ? filled[at] & ~(liveDuring(at) | spared[at]) : 0;
      if (dead != 0) {
        IntArrayList slots = new IntArrayList(deadSlots[at]);
        for (; dead != 0; dead &= dead - 1) {
          slots.add(firstSlot + Long.numberOfTrailingZeros(dead));
        }
        deadSlots[at] = slots.toIntArray();
      }
    }
  }
}
