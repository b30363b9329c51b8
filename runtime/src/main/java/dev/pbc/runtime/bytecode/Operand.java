package dev.pbc.runtime.bytecode;

/** What an operand of an instruction stands for. */
public enum Operand {
  NONE,
  /** A signed 32-bit integer. */
  INTEGER,
  /** A number of stack values, which the instruction pops on top of its fixed ones. */
  COUNT,
  /** An index into the constant pool. */
  CONSTANT,
  /** The index of a string constant. */
  NAME,
  /** The index of a string or integer constant. Those in a list are distinct; each pops a value. */
  KEY,
  /** See {@link VariableSpace}. */
  VARIABLE,
  /** The index of a function other than the top level. */
  FUNCTION,
  /** The index of an instruction. */
  TARGET
}
