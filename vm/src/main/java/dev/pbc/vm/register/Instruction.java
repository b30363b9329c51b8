package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.machine.DeadSlots;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Outcomes;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of register code. Instructions point at their successors, so the interpreter
 * needs no program counter, and no bounds check to fetch one. An opcode that needs more than its
 * operands has one of the subclasses.
 *
 * <p>All threads share an instruction. After linking, only {@link #dispatch} and {@link Index#hint}
 * change. They change without a lock, which is safe because every value that they take is correct.
 */
@SuppressWarnings("NullAway.Init") // The linker sets the fields in several stages.
public sealed class Instruction {
  public static final int NO_SLOT = -1;

  public final RegisterOpcode opcode;
  public LanguageRuntime language;

  /** The index of the bytecode instruction at which its errors are reported. */
  public int origin;

  /** Its index in {@link RegisterCode#instructions}. */
  public int index;

  /** Each operand is in a slot, or else is a constant. A slot that is an operand is never unset. */
  public int[] slots;

  public @Nullable Object[] constants;

  // Copies of the first two operands, which save the interpreter a load.
  private int firstSlot;
  private int secondSlot;
  private @Nullable Object firstConstant;
  private @Nullable Object secondConstant;

  /** The slot that gets the result. */
  public int target = NO_SLOT;

  public Instruction next;
  public Instruction jump;

  /** Where control goes after a script error, which arrives in {@code handlerSlot}. */
  public @Nullable Instruction handler;

  public int handlerSlot;

  /** For a call or a loop, the slots whose values will not be read again; see {@link DeadSlots}. */
  public int[] deadSlots = DeadSlots.NO_SLOTS;

  /** It is set if the instruction is a safepoint. */
  public @Nullable StackMap stackMap;

  /** How the interpreter runs it. */
  public Dispatch dispatch;

  Instruction(RegisterOpcode opcode) {
    this.opcode = opcode;
  }

  /** {@code CHECK}, {@code LOAD}, {@code STORE}, {@code IS_SET}, {@code RESET} or {@code BOX}. */
  public static final class OnVariable extends Instruction {
    public final Location location;

    /** A copy of the location's index, which saves the interpreter a load. */
    final int slot;

    OnVariable(RegisterOpcode opcode, Location location) {
      super(opcode);
      this.location = location;
      this.slot = location.index();
    }
  }

  /** {@code UNDEFINED}. */
  public static final class Undefined extends Instruction {
    final String name;

    Undefined(String name) {
      super(RegisterOpcode.UNDEFINED);
      this.name = name;
    }
  }

  /** {@code LOOP}. */
  public static final class Loop extends Instruction {
    /** The steps that each iteration is charged. */
    public final int cost;

    Loop(int cost) {
      super(RegisterOpcode.LOOP);
      this.cost = cost;
    }
  }

  /** {@code CLOSURE}. */
  public static final class MakeClosure extends Instruction {
    public final Prototype function;
    public final Location[] captures;

    MakeClosure(Prototype function, Location[] captures) {
      super(RegisterOpcode.CLOSURE);
      this.function = function;
      this.captures = captures;
    }
  }

  /** {@code SELECT_BY_TYPE}. */
  public static final class Select extends Instruction {
    public final Location[] candidates;

    /**
     * What takes the place of the last candidate if that holds no function; null if nothing does.
     */
    public final @Nullable NativeFunction standard;

    Select(Location[] candidates, @Nullable NativeFunction standard) {
      super(RegisterOpcode.SELECT_BY_TYPE);
      this.candidates = candidates;
      this.standard = standard;
    }
  }

  /** {@code CALL_NAMED}. */
  public static final class NamedCall extends Instruction {
    public final String[] names;

    NamedCall(String[] names) {
      super(RegisterOpcode.CALL_NAMED);
      this.names = names;
    }
  }

  /** {@code MAKE_RECORD}. */
  public static final class MakeRecord extends Instruction {
    public final KeyIndex keys;

    MakeRecord(KeyIndex keys) {
      super(RegisterOpcode.MAKE_RECORD);
      this.keys = keys;
    }
  }

  /** {@code GET_INDEX} or {@code SET_INDEX}. */
  public static final class Index extends Instruction {
    public final Access access;

    /** An inline cache for a constant key: the position at which it was found last. */
    public int hint;

    Index(RegisterOpcode opcode, Access access) {
      super(opcode);
      this.access = access;
    }

    /**
     * Whether the key is a constant string that costs no steps to look up. Only then may its
     * position be cached, because a cache must not change the counts.
     */
    public boolean hasConstantKey() {
      return secondIsShortText();
    }

    /** Whether it writes to the container, or reads from it on the way to a write. */
    public boolean leadsToWrite() {
      return opcode == RegisterOpcode.SET_INDEX || access.opens();
    }

    /** Updates the hint if the container has the key somewhere else, and returns it. */
    int locate(Object container, Str key) {
      int known = hint;
      if (container instanceof Table table && !table.hasKeyAt(known, key)) {
        int position = table.positionOfShort(key);
        if (position >= 0 && position != known) {
          hint = position;
          return position;
        }
      }
      return known;
    }
  }

  /** {@code NEW} or {@code INSTANCE_OF}. */
  public static final class OnClass extends Instruction {
    public final ScriptClass type;

    OnClass(RegisterOpcode opcode, ScriptClass type) {
      super(opcode);
      this.type = type;
    }
  }

  /** An instruction on a field or a method. */
  public static final class OnMember extends Instruction {
    public final InlineCache cache;

    OnMember(RegisterOpcode opcode, InlineCache cache) {
      super(opcode);
      this.cache = cache;
    }
  }

  /** {@code BINARY} or {@code TEST}. */
  public static final class Binary extends Instruction {
    public final BinaryOperator operator;

    /** The {@link Outcomes} of a comparison, and 0 for any other operator. */
    public final int outcomes;

    /** The bits of the second operand, if that is an integer constant or a packed string. */
    long immediate;

    Binary(RegisterOpcode opcode, BinaryOperator operator) {
      super(opcode);
      this.operator = operator;
      this.outcomes = Outcomes.of(operator);
    }
  }

  /** {@code UNARY}. */
  public static final class Unary extends Instruction {
    public final UnaryOperator operator;

    Unary(UnaryOperator operator) {
      super(RegisterOpcode.UNARY);
      this.operator = operator;
    }
  }

  final void setOperands(int[] operandSlots, @Nullable Object[] operandConstants) {
    slots = operandSlots;
    constants = operandConstants;
    firstSlot = slots.length > 0 ? slots[0] : NO_SLOT;
    secondSlot = slots.length > 1 ? slots[1] : NO_SLOT;
    firstConstant = slots.length > 0 ? constants[0] : null;
    secondConstant = slots.length > 1 ? constants[1] : null;
    if (this instanceof Binary binary && secondConstant instanceof Long integer) {
      binary.immediate = integer;
    } else if (this instanceof Binary binary && secondConstant instanceof Str text) {
      binary.immediate = text.packed;
    }
  }

  public final Object first(Object[] frame) {
    Object constant = firstConstant;
    return constant != null ? constant : frame[firstSlot];
  }

  public final Object second(Object[] frame) {
    Object constant = secondConstant;
    return constant != null ? constant : frame[secondSlot];
  }

  /** Whether the second operand is a constant string that costs no steps to compare or look up. */
  public final boolean secondIsShortText() {
    return secondConstant instanceof Str text && text.length() < Meter.BYTES_PER_STEP;
  }

  /** The first operand, for a dispatch case that knows that it is not a constant. */
  final Object firstInSlot(Object[] frame) {
    return frame[firstSlot];
  }

  final Object operand(int position, Object[] frame) {
    Object constant = constants[position];
    return constant != null ? constant : frame[slots[position]];
  }

  /** The operands from a position on, in a new array. */
  final Object[] operandsFrom(int position, Object[] frame) {
    Object[] values = new Object[slots.length - position];
    for (int at = 0; at < values.length; at++) {
      values[at] = operand(position + at, frame);
    }
    return values;
  }

  /** Lets the garbage collector have the dead values. A call must read its operands first. */
  final void clearDeadSlots(@Nullable Object[] frame) {
    for (int slot : deadSlots) {
      frame[slot] = null;
    }
  }

  /** The variables that it names, apart from its operands. */
  public final Location[] locations() {
    if (this instanceof OnVariable access) {
      return new Location[] {access.location};
    }
    if (this instanceof MakeClosure closure) {
      return closure.captures;
    }
    return this instanceof Select select ? select.candidates : new Location[0];
  }

  /** Whether it has a {@code jump} as well as a {@code next}. */
  public final boolean branches() {
    return opcode == RegisterOpcode.BRANCH
        || opcode == RegisterOpcode.TEST
        || opcode == RegisterOpcode.NEXT;
  }

  /** Whether it has a {@code next}. */
  public final boolean continues() {
    return opcode != RegisterOpcode.RETURN
        && opcode != RegisterOpcode.RETHROW
        && opcode != RegisterOpcode.TAIL_CALL
        && opcode != RegisterOpcode.TAIL_APPLY;
  }
}
