package dev.pbc.runtime.bytecode;

import static dev.pbc.runtime.bytecode.Operand.COUNT;
import static dev.pbc.runtime.bytecode.Operand.FUNCTION;
import static dev.pbc.runtime.bytecode.Operand.KEY;
import static dev.pbc.runtime.bytecode.Operand.NAME;
import static dev.pbc.runtime.bytecode.Operand.NONE;
import static dev.pbc.runtime.bytecode.Operand.TARGET;
import static dev.pbc.runtime.bytecode.Operand.VARIABLE;

import org.jspecify.annotations.Nullable;

/**
 * The instruction set. Each is declared once, here: its byte, its single operand, the kind of its
 * operand list, and how many values it pops and pushes. What an operator means beyond the cases
 * that all languages agree on is for the program's language to say.
 */
public enum Opcode {
  /** {@code -> nil} */
  NIL(0x00, NONE, NONE, 0, 1),
  /** {@code -> true} */
  TRUE(0x01, NONE, NONE, 0, 1),
  /** {@code -> false} */
  FALSE(0x02, NONE, NONE, 0, 1),
  /** {@code -> integer} */
  INTEGER(0x03, Operand.INTEGER, NONE, 0, 1),
  /** {@code -> constant} */
  CONSTANT(0x04, Operand.CONSTANT, NONE, 0, 1),
  /** {@code -> value}. The language's builtin, whatever a global of that name holds. */
  BUILTIN(0x05, NAME, NONE, 0, 1),
  /** {@code value ->} */
  POP(0x06, NONE, NONE, 1, 0),
  /** {@code value -> value value} */
  DUP(0x07, NONE, NONE, 1, 2),

  /** {@code -> value}. Fails if the variable is unset. */
  LOAD(0x08, VARIABLE, NONE, 0, 1),
  /** {@code value ->}. A capture can be written only if it is an upvalue. */
  STORE(0x09, VARIABLE, NONE, 1, 0),
  /** {@code -> boolean} */
  IS_SET(0x0A, VARIABLE, NONE, 0, 1),
  /** Unsets a local or global. An upvalue is replaced, so closures keep the old one. */
  RESET(0x0B, VARIABLE, NONE, 0, 0),

  /** Goes to the target. Only this jump may go backwards, and then it is charged for. */
  JUMP(0x10, TARGET, NONE, 0, 0),
  /** {@code condition ->} */
  JUMP_IF_TRUE(0x11, TARGET, NONE, 1, 0),
  /** {@code condition ->} */
  JUMP_IF_FALSE(0x12, TARGET, NONE, 1, 0),
  /** {@code value -> cursor}. A cursor stays as it is. */
  ITERATE(0x13, NONE, NONE, 1, 1),
  /** {@code cursor -> item}, or at the end {@code cursor ->} and go to the target. */
  NEXT(0x14, TARGET, NONE, 1, 1),
  /** {@code cursor -> key}, of the item that it gave last. */
  CURSOR_KEY(0x15, NONE, NONE, 1, 1),
  /** {@code result ->} */
  RETURN(0x16, NONE, NONE, 1, 0),
  /** {@code error ->}. Throws again an error that a handler caught. */
  RETHROW(0x17, NONE, NONE, 1, 0),

  /** {@code -> closure}. The list names the local or capture to take for each capture. */
  CLOSURE(0x18, FUNCTION, VARIABLE, 0, 1),
  /** {@code value -> function}. Converts a callee before its arguments are evaluated. */
  TO_CALLABLE(0x19, NONE, NONE, 1, 1),
  /** {@code callee arguments... -> result} */
  CALL(0x1A, COUNT, NONE, 1, 1),
  /** {@code callee arguments... -> result}. The list names the last arguments. */
  CALL_NAMED(0x1B, COUNT, NAME, 1, 1),
  /** {@code callee arguments... ->}. Calls and returns; a closure takes this call's place. */
  TAIL_CALL(0x1C, COUNT, NONE, 1, 0),
  /**
   * {@code left right -> result}. If these are a function and a sequence, it calls the function
   * with the sequence's items. Otherwise it is an operator of the language.
   */
  APPLY(0x1D, NONE, NONE, 2, 1),
  /** {@code left right ->}. {@link #APPLY} as a tail call. */
  TAIL_APPLY(0x1E, NONE, NONE, 2, 0),
  /**
   * {@code receiver -> function receiver}. Takes the variable at the receiver's type index in the
   * list if that is set, and otherwise the last one. The list is not empty. If the last one holds
   * no function but has the name of one in the standard library, it takes that. It then converts
   * the value as {@link #TO_CALLABLE} does.
   */
  SELECT_BY_TYPE(0x1F, NONE, VARIABLE, 1, 2),

  /** {@code values... -> table}, keyed from 0. */
  MAKE_ARRAY(0x20, COUNT, NONE, 0, 1),
  /** {@code values... -> table}, with one value for each key of the list. */
  MAKE_RECORD(0x21, NONE, KEY, 0, 1),
  /** {@code values... -> sequence} */
  MAKE_SEQUENCE(0x22, COUNT, NONE, 0, 1),
  /** {@code container key -> value} */
  GET_INDEX(0x23, NONE, NONE, 2, 1),
  /** {@code container key -> value}, or nil if there is none. */
  PEEK_INDEX(0x24, NONE, NONE, 2, 1),
  /** {@code container key -> value}, as a step on the way to a write. */
  OPEN_INDEX(0x25, NONE, NONE, 2, 1),
  /** {@code container key value -> container}: the same one, or what must take its place. */
  SET_INDEX(0x26, NONE, NONE, 3, 1),
  /** {@code container value -> container}, as for {@link #SET_INDEX}. */
  APPEND(0x27, NONE, NONE, 2, 1),
  /** {@code container key -> container}, as for {@link #SET_INDEX}. */
  REMOVE_INDEX(0x28, NONE, NONE, 2, 1),
  /** {@code value -> value}. Marks a table as shared, so that the next write copies it. */
  SHARE(0x29, NONE, NONE, 1, 1),
  /** {@code value -> value}. Marks a table as shared until {@link #RECLAIM}. */
  LEND(0x2A, NONE, NONE, 1, 1),
  /** {@code value -> value}. Releases the pin of one {@link #LEND}, or that of a cursor. */
  RECLAIM(0x2B, NONE, NONE, 1, 1),

  /** As {@link #GET_INDEX}, but a string is an error. It reads {@code container.key}. */
  GET_ENTRY(0x2C, NONE, NONE, 2, 1),
  /** As {@link #PEEK_INDEX}, but a string is an error. */
  PEEK_ENTRY(0x2D, NONE, NONE, 2, 1),
  /** As {@link #OPEN_INDEX}, but a string is an error. */
  OPEN_ENTRY(0x2E, NONE, NONE, 2, 1),
  /** As {@link #SET_INDEX}, but a string is an error. */
  SET_ENTRY(0x2F, NONE, NONE, 3, 1),

  /** {@code -> instance}, with every field unset. */
  NEW(0x30, NAME, NONE, 0, 1),
  /** {@code value -> boolean}. False if there is no such class. */
  INSTANCE_OF(0x31, NAME, NONE, 1, 1),
  /** {@code object -> value} */
  GET_FIELD(0x32, NAME, NONE, 1, 1),
  /** {@code object -> value}, or nil if there is none. */
  PEEK_FIELD(0x33, NAME, NONE, 1, 1),
  /** {@code object -> value}, as a step on the way to a write. */
  OPEN_FIELD(0x34, NAME, NONE, 1, 1),
  /** {@code object value ->} */
  SET_FIELD(0x35, NAME, NONE, 2, 0),
  /** {@code object ->} */
  REMOVE_FIELD(0x36, NAME, NONE, 1, 0),
  /** {@code receiver -> function receiver} */
  GET_METHOD(0x37, NAME, NONE, 1, 2),
  /** {@code receiver -> function receiver}, looking from the parent of the code's own class. */
  GET_INHERITED(0x38, NAME, NONE, 1, 2),

  // Binary operators, all {@code left right -> result}; see BinaryOperator.
  ADD(0x40, NONE, NONE, 2, 1),
  SUBTRACT(0x41, NONE, NONE, 2, 1),
  MULTIPLY(0x42, NONE, NONE, 2, 1),
  DIVIDE(0x43, NONE, NONE, 2, 1),
  REMAINDER(0x44, NONE, NONE, 2, 1),
  POWER(0x45, NONE, NONE, 2, 1),
  ROOT(0x46, NONE, NONE, 2, 1),
  CONCAT(0x47, NONE, NONE, 2, 1),
  BIT_AND(0x48, NONE, NONE, 2, 1),
  BIT_OR(0x49, NONE, NONE, 2, 1),
  BIT_XOR(0x4A, NONE, NONE, 2, 1),
  SHIFT_LEFT(0x4B, NONE, NONE, 2, 1),
  SHIFT_RIGHT(0x4C, NONE, NONE, 2, 1),
  EQUAL(0x4D, NONE, NONE, 2, 1),
  NOT_EQUAL(0x4E, NONE, NONE, 2, 1),
  LESS(0x4F, NONE, NONE, 2, 1),
  LESS_EQUAL(0x50, NONE, NONE, 2, 1),
  GREATER(0x51, NONE, NONE, 2, 1),
  GREATER_EQUAL(0x52, NONE, NONE, 2, 1),
  IDENTICAL(0x53, NONE, NONE, 2, 1),
  COMPARE(0x54, NONE, NONE, 2, 1),
  AND(0x55, NONE, NONE, 2, 1),
  OR(0x56, NONE, NONE, 2, 1),
  XOR(0x57, NONE, NONE, 2, 1),
  IN(0x58, NONE, NONE, 2, 1),

  // Unary operators, all {@code operand -> result}; see UnaryOperator.
  NEGATE(0x60, NONE, NONE, 1, 1),
  PLUS(0x61, NONE, NONE, 1, 1),
  NOT(0x62, NONE, NONE, 1, 1),
  BIT_NOT(0x63, NONE, NONE, 1, 1),
  INCREMENT(0x64, NONE, NONE, 1, 1),
  DECREMENT(0x65, NONE, NONE, 1, 1),
  FACTORIAL(0x66, NONE, NONE, 1, 1);

  private static final @Nullable Opcode[] BY_BYTE = new Opcode[256];

  static {
    for (Opcode opcode : values()) {
      BY_BYTE[opcode.code] = opcode;
    }
  }

  private final int code;
  private final Operand operand;
  private final Operand list;
  private final int fixedPops;
  private final int pushes;

  Opcode(int code, Operand operand, Operand list, int fixedPops, int pushes) {
    this.code = code;
    this.operand = operand;
    this.list = list;
    this.fixedPops = fixedPops;
    this.pushes = pushes;
  }

  public static @Nullable Opcode ofByte(int code) {
    return BY_BYTE[code & 0xFF];
  }

  public int code() {
    return code;
  }

  /** The format version that introduced it. */
  public int firstVersion() {
    return code >= GET_ENTRY.code && code <= SET_ENTRY.code
        ? Program.SECOND_VERSION
        : Program.FIRST_VERSION;
  }

  public Operand operand() {
    return operand;
  }

  /** The kind of each item of the operand list; {@code NONE} if there is no list. */
  public Operand list() {
    return list;
  }

  public int pops(int operandValue, int listLength) {
    return fixedPops + (operand == COUNT ? operandValue : 0) + (list == KEY ? listLength : 0);
  }

  /** How many values it pushes when it goes on to the next instruction; a jump pushes none. */
  public int pushes() {
    return pushes;
  }

  /** Whether it may allocate, apart from the few that allocate little and lead to a call. */
  public boolean isSafepoint() {
    return (code >= CLOSURE.code || this == ITERATE || this == NEXT || this == CURSOR_KEY)
        && this != TO_CALLABLE
        && this != SELECT_BY_TYPE
        && this != GET_METHOD
        && this != GET_INHERITED
        && this != INSTANCE_OF
        && this != SHARE
        && this != LEND
        && this != RECLAIM;
  }

  /** Whether it can go on to the next instruction. */
  public boolean continues() {
    return this != JUMP
        && this != RETURN
        && this != RETHROW
        && this != TAIL_CALL
        && this != TAIL_APPLY;
  }
}
