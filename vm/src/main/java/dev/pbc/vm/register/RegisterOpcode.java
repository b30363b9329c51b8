package dev.pbc.vm.register;

/**
 * What a register instruction does. Unless a comment says otherwise, it does what the stack opcode
 * of the same name does. The values that the stack opcode pops are its operands, and its result
 * goes to the target slot.
 */
public enum RegisterOpcode {
  MOVE,
  /** Fails if a slot is unset. Later instructions can then read the slot without a check. */
  CHECK,
  /** Reads a variable that is not simply a slot: an upvalue, a capture or a global. */
  LOAD,
  /** Writes an upvalue or a global. */
  STORE,
  IS_SET,
  RESET,
  /** Moves what a local's slot holds into a new upvalue, at the start of a call. */
  BOX,
  /** Fails, because the bytecode names a builtin or a class that does not exist. */
  UNDEFINED,

  /**
   * Does nothing. It stands for a forward jump during translation, and remains only if it is a
   * function's first instruction.
   */
  PASS,
  /** The backward jump to {@code next}, which is charged. */
  LOOP,
  /** Goes to {@code next} if the operand is true, and otherwise to {@code jump}. */
  BRANCH,
  /** A comparison and a {@link #BRANCH} on it. */
  TEST,
  ITERATE,
  /** Goes to {@code jump} at the end. */
  NEXT,
  CURSOR_KEY,
  RETURN,
  RETHROW,

  CLOSURE,
  TO_CALLABLE,
  CALL,
  CALL_NAMED,
  TAIL_CALL,
  APPLY,
  TAIL_APPLY,
  /** This and the next two write the function to the target slot, and the receiver after it. */
  SELECT_BY_TYPE,
  GET_METHOD,
  GET_INHERITED,

  MAKE_ARRAY,
  MAKE_RECORD,
  MAKE_SEQUENCE,
  /** Also stands for {@code PEEK_INDEX} and {@code OPEN_INDEX}. */
  GET_INDEX,
  SET_INDEX,
  APPEND,
  REMOVE_INDEX,
  SHARE,
  LEND,
  RECLAIM,

  NEW,
  INSTANCE_OF,
  /** Also stands for {@code PEEK_FIELD} and {@code OPEN_FIELD}. */
  GET_FIELD,
  SET_FIELD,
  REMOVE_FIELD,

  BINARY,
  UNARY;

  /** Whether it writes the slot after its target too. */
  public boolean keepsReceiver() {
    return this == SELECT_BY_TYPE || this == GET_METHOD || this == GET_INHERITED;
  }

  /** Whether script code may run before it ends. */
  public boolean calls() {
    return this == CALL
        || this == CALL_NAMED
        || this == TAIL_CALL
        || this == APPLY
        || this == TAIL_APPLY;
  }
}
