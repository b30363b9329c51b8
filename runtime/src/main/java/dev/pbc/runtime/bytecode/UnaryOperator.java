package dev.pbc.runtime.bytecode;

/** The operators with one operand; see {@link BinaryOperator} for what the comments mean. */
public enum UnaryOperator {
  /** A number. */
  NEGATE(Opcode.NEGATE),
  PLUS(Opcode.PLUS),
  /** A boolean. */
  NOT(Opcode.NOT),
  BIT_NOT(Opcode.BIT_NOT),
  /** A number, plus one. It changes no variable. */
  INCREMENT(Opcode.INCREMENT),
  /** A number, minus one. */
  DECREMENT(Opcode.DECREMENT),
  FACTORIAL(Opcode.FACTORIAL);

  private final Opcode opcode;

  UnaryOperator(Opcode opcode) {
    this.opcode = opcode;
  }

  public Opcode opcode() {
    return opcode;
  }
}
