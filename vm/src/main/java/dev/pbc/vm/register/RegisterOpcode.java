package dev.pbc.vm.register;

/**
 * What a linked instruction does. Unless noted, it is the opcode of the same name, with the values
 * that the opcode pops as operands and its result going to the target slot.
 */
public enum RegisterOpcode {
  MOVE,
  /** Fails if its place, a slot, is unset. It lets later instructions read the slot unchecked. */
  CHECK,
  /** Reads a place other than a slot. */
  LOAD,
  /** Writes a place other than a slot. */
  STORE,
  IS_SET,
  RESET,
  /** Puts what its place's slot holds, a parameter or nothing, into a new cell in that slot. */
  BOX,
  /** A builtin or class that does not exist. */
  UNDEFINED,

  /** Does nothing. Only an empty stretch of code that is a jump's target needs one. */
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
  /** Like the next two, it writes the function to the target and the receiver after it. */
  SELECT_BY_TYPE,
  GET_METHOD,
  GET_INHERITED,

  MAKE_ARRAY,
  MAKE_RECORD,
  MAKE_SEQUENCE,
  /** With any {@code Access}. */
  GET_INDEX,
  SET_INDEX,
  APPEND,
  REMOVE_INDEX,
  SHARE,
  LEND,
  RECLAIM,

  NEW,
  INSTANCE_OF,
  /** With any {@code Access}. */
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
