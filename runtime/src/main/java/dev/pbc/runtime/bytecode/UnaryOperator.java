package dev.pbc.runtime.bytecode;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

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

  private static final Map<Opcode, UnaryOperator> BY_OPCODE = new EnumMap<>(Opcode.class);

  static {
    for (UnaryOperator operator : values()) {
      BY_OPCODE.put(operator.opcode, operator);
    }
  }

  private final Opcode opcode;

  UnaryOperator(Opcode opcode) {
    this.opcode = opcode;
  }

  public Opcode opcode() {
    return opcode;
  }

  /** The operator of an opcode that has one. */
  public static UnaryOperator of(Opcode opcode) {
    return Objects.requireNonNull(BY_OPCODE.get(opcode));
  }
}
