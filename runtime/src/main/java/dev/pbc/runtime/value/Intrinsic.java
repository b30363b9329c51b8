package dev.pbc.runtime.value;

/**
 * An operation that compiled code can do without calling a builtin. A builtin that declares one
 * promises to do just that, and to charge nothing more, when it gets exactly the arguments named
 * here. None is used for a decimal, or for a double in decimal mode.
 */
public enum Intrinsic {
  TABLE_SIZE,
  SEQUENCE_SIZE,
  TEXT_LENGTH,

  /** A table and a value. It appends the value, and gives nil. */
  PUSH,
  /** A sequence and a value. It adds the value, and gives the sequence. */
  ADD_ITEM,

  /** A number. This and the next two give a double. */
  FLOOR,
  CEIL,
  SQRT,
  /** A number. This and the next two give an integer, if one fits. */
  FLOOR_TO_INTEGER,
  CEIL_TO_INTEGER,
  TRUNCATE,
  /** A number. It gives one of the same type, if that fits. */
  ABS,
  /** Two numbers that are not NaN. This and the next give the first if they are equal. */
  MIN,
  MAX,
  /** Two integers; likewise the next four. */
  MIN_OF_INTEGERS,
  MAX_OF_INTEGERS,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  /** Two integers, the second positive. It rounds towards zero. */
  QUOTIENT
}
