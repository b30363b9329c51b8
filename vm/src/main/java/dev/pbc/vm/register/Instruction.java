package dev.pbc.vm.register;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/**
 * One linked instruction. Instructions point at their successors, so the interpreter needs no
 * program counter and no bounds check to fetch one.
 *
 * <p>All threads share it. Once it is linked only the fields under "learnt" change, without locks:
 * each holds a hint or an immutable object, so that any value that a thread sees is a correct one.
 */
@SuppressWarnings("NullAway.Init") // The translator sets the fields that the kind has.
public final class Instruction {
  public static final int NO_SLOT = -1;
  public static final int NO_HANDLER = -1;
  private static final int[] NO_SLOTS = {};

  public final RegisterOpcode opcode;
  public final LanguageRuntime language;

  /** The bytecode instruction that it is reported as. */
  public final int origin;

  /** Its place in {@link RegisterCode#instructions}. */
  public int index;

  /** For each operand, its slot or else its constant. A slot that is an operand is never unset. */
  public final int[] slots;

  public final @Nullable Object[] constants;

  // The first two operands again, one load nearer.
  private final int firstSlot;
  private final int secondSlot;
  private final @Nullable Object firstConstant;
  private final @Nullable Object secondConstant;

  public int target = NO_SLOT;
  public Instruction next;
  public Instruction jump;

  /** Where a script error goes; it arrives in {@code handlerSlot}. */
  public @Nullable Instruction handler;

  public int handlerSlot;

  /** The bytecode instruction at which that handler starts. */
  public int handlerTarget = NO_HANDLER;

  /** For a call or a loop, the slots whose values will not be read again; see {@link DeadSlots}. */
  public int[] deadSlots = NO_SLOTS;

  /** The rest of the instruction, by kind: an operator, a place, a site, a list of places. */
  public Object detail;

  /** A function's or variable's index, a loop's cost, or a comparison's {@link Outcomes}. */
  public int number;

  /** The second operand unboxed, where the dispatch code says that it is an integer constant. */
  public long immediate;

  // Learnt

  /** The interpreter's case for it: a {@link Dispatch} code. */
  public int dispatch;

  /** Where a constant key was found last. */
  public int hint;

  /** Its entry in the trace of an error. */
  public Failure.@Nullable Call call;

  /** What the tiers keep about this instruction. */
  public @Nullable Object profile;

  Instruction(
      RegisterOpcode opcode,
      LanguageRuntime language,
      int origin,
      int[] slots,
      @Nullable Object[] constants) {
    this.opcode = opcode;
    this.language = language;
    this.origin = origin;
    this.slots = slots;
    this.constants = constants;
    firstSlot = slots.length > 0 ? slots[0] : NO_SLOT;
    secondSlot = slots.length > 1 ? slots[1] : NO_SLOT;
    firstConstant = slots.length > 0 ? constants[0] : null;
    secondConstant = slots.length > 1 ? constants[1] : null;
  }

  public Object first(Object[] frame) {
    Object constant = firstConstant;
    return constant != null ? constant : frame[firstSlot];
  }

  public Object second(Object[] frame) {
    Object constant = secondConstant;
    return constant != null ? constant : frame[secondSlot];
  }

  /** The first operand, where the dispatch code says that it is no constant. */
  public Object firstInSlot(Object[] frame) {
    return frame[firstSlot];
  }

  public Object operand(int position, Object[] frame) {
    Object constant = constants[position];
    return constant != null ? constant : frame[slots[position]];
  }

  /** The operands from a position on, in a new array. */
  public Object[] operandsFrom(int position, Object[] frame) {
    Object[] values = new Object[slots.length - position];
    for (int at = 0; at < values.length; at++) {
      values[at] = operand(position + at, frame);
    }
    return values;
  }

  /**
   * Lets the collector have the values that are dead from here on. A call must have read its
   * operands.
   */
  public void clearDeadSlots(@Nullable Object[] frame) {
    for (int slot : deadSlots) {
      frame[slot] = null;
    }
  }

  /**
   * Whether it indexes by a string constant that is free to look up, so that a cache cannot show.
   */
  public boolean hasConstantKey() {
    return constants[1] instanceof Str key && key.length() < Meter.BYTES_PER_STEP;
  }

  public Location location() {
    return (Location) detail;
  }

  public Location[] locations() {
    return (Location[]) detail;
  }

  public InlineCache site() {
    return (InlineCache) detail;
  }

  /** Whether it has a {@code jump} as well as a {@code next}. */
  public boolean branches() {
    return opcode == RegisterOpcode.BRANCH
        || opcode == RegisterOpcode.TEST
        || opcode == RegisterOpcode.NEXT;
  }

  /** Whether it has a {@code next}. */
  public boolean continues() {
    return opcode != RegisterOpcode.RETURN
        && opcode != RegisterOpcode.RETHROW
        && opcode != RegisterOpcode.TAIL_CALL
        && opcode != RegisterOpcode.TAIL_APPLY;
  }
}
