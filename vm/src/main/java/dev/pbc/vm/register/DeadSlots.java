package dev.pbc.vm.register;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds, for each call and loop, the slots that may hold a value which nothing will read again.
 *
 * <p>A slot keeps its value after its last use, and the collector cannot know that it is dead. That
 * matters when a long time follows: in {@code start(new Link()); run()}, a slot would keep the
 * first link, and with it every link that {@code run} adds. So the interpreter clears such slots
 * when it makes a call, and now and then in a loop.
 *
 * <p>The analysis takes 64 slots at a time, so that a set of them is one {@code long}.
 */
final class DeadSlots {
  /**
   * The operand stack is cleared up to this depth. Above it are only the items of long literals.
   */
  private static final int MAX_STACK_SLOTS = 32;

  /** Bounds the work for a function that has both many slots and many instructions. */
  private static final int MAX_VISITS = 1 << 16;

  /** Each pass settles one more level of nested loops. Past so many, nothing is cleared. */
  private static final int MAX_PASSES = 32;

  private final Instruction[] code;
  private final int firstSlot;
  private final int endSlot;

  // For each instruction, sets of slots.
  private final long[] reads;
  private final long[] writes;

  /** What may still be read, from just before the instruction on. */
  private final long[] live;

  /** What may hold a value just before the instruction. */
  private final long[] filled;

  private DeadSlots(Instruction[] code, int firstSlot, int endSlot) {
    this.code = code;
    this.firstSlot = firstSlot;
    this.endSlot = endSlot;
    reads = new long[code.length];
    writes = new long[code.length];
    live = new long[code.length];
    filled = new long[code.length];
    for (Instruction instruction : code) {
      reads[instruction.index] = setOf(UsesAndDefinitions.reads(instruction));
      writes[instruction.index] = setOf(UsesAndDefinitions.writes(instruction));
    }
  }

  /** Sets {@link Instruction#deadSlots}. Globals are never dead, since the host may read them. */
  static void find(Instruction[] code, FrameLayout layout) {
    boolean needed = false;
    for (Instruction instruction : code) {
      needed |= clears(instruction);
    }
    // From the top down, because the temporaries are the last locals.
    int end = layout.stackBase + Math.min(layout.function.maxStack(), MAX_STACK_SLOTS);
    for (long visits = 0;
        needed && end > layout.localBase && visits < MAX_VISITS;
        visits += code.length) {
      int first = Math.max(layout.localBase, end - Long.SIZE);
      DeadSlots analysis = new DeadSlots(code, first, end);
      if (analysis.findLive()) {
        analysis.findFilled(layout);
        analysis.record();
      }
      end = first;
    }
  }

  private static boolean clears(Instruction instruction) {
    return instruction.opcode == RegisterOpcode.LOOP || returnsFromCall(instruction);
  }

  private static boolean returnsFromCall(Instruction instruction) {
    return instruction.opcode.calls() && instruction.continues();
  }

  private long setOf(int... slots) {
    long set = 0;
    for (int slot : slots) {
      set |= slot >= firstSlot && slot < endSlot ? 1L << (slot - firstSlot) : 0;
    }
    return set;
  }

  /** Returns whether the sets have settled. */
  private boolean findLive() {
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      boolean changed = false;
      for (int at = code.length - 1; at >= 0; at--) {
        long before = reads[at] | liveDuring(code[at]);
        changed |= before != live[at];
        live[at] = before;
      }
      if (!changed) {
        return true;
      }
    }
    return false;
  }

  /** What may still be read once an instruction has read its own operands. */
  private long liveDuring(Instruction instruction) {
    long set = 0;
    if (instruction.continues()) {
      set |= live[instruction.next.index] & ~writes[instruction.index];
    }
    if (instruction.branches()) {
      set |= live[instruction.jump.index];
    }
    if (instruction.handler != null) {
      set |= live[instruction.handler.index] & ~setOf(instruction.handlerSlot);
    }
    return set;
  }

  /** This only keeps the lists short: clearing a slot that is empty would be harmless. */
  private void findFilled(FrameLayout layout) {
    for (int parameter = 0; parameter < layout.function.parameterCount(); parameter++) {
      filled[0] |= setOf(layout.localBase + parameter);
    }
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;
      for (Instruction instruction : code) {
        long before = filled[instruction.index];
        long kept = returnsFromCall(instruction) ? before & liveDuring(instruction) : before;
        if (instruction.continues()) {
          changed |= fill(instruction.next, kept | writes[instruction.index]);
        }
        if (instruction.branches()) {
          changed |= fill(instruction.jump, kept);
        }
        if (instruction.handler != null) {
          changed |= fill(instruction.handler, before | setOf(instruction.handlerSlot));
        }
      }
    }
  }

  private boolean fill(Instruction successor, long set) {
    boolean grows = (set & ~filled[successor.index]) != 0;
    filled[successor.index] |= set;
    return grows;
  }

  private void record() {
    for (Instruction instruction : code) {
      long dead = clears(instruction) ? filled[instruction.index] & ~liveDuring(instruction) : 0;
      if (dead != 0) {
        IntArrayList slots = new IntArrayList(instruction.deadSlots);
        for (; dead != 0; dead &= dead - 1) {
          slots.add(firstSlot + Long.numberOfTrailingZeros(dead));
        }
        instruction.deadSlots = slots.toIntArray();
      }
    }
  }
}
