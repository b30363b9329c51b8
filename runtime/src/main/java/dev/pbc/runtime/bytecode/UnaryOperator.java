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

  private static final UnaryOperator[] ALL = values();

  private final Opcode opcode;

  UnaryOperator(Opcode opcode) {
    this.opcode = opcode;
  }

  public Opcode opcode() {
    return opcode;
  }

  /** The operator of an opcode that has one. */
  public static UnaryOperator of(Opcode opcode) {
    for (UnaryOperator operator : ALL) {
      if (operator.opcode == opcode) {
        return operator;
      }
    }
    throw new IllegalArgumentException(opcode.name());
  }
}
