package dev.pbc.runtime.bytecode;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * The operators with two operands. Each has the opcode of the same name.
 *
 * <p>The comment on an operator lists the operands for which the machine computes the result
 * itself, without asking the language. Every language must agree with the machine in those cases.
 */
public enum BinaryOperator {
  /** Two numbers (integers overflow into reals), or two strings if plus joins them. */
  ADD(Opcode.ADD),
  /** Two numbers, as for ADD. */
  SUBTRACT(Opcode.SUBTRACT),
  /** Two numbers, as for ADD. */
  MULTIPLY(Opcode.MULTIPLY),
  /** Two numbers, unless the divisor is zero. Two integers that divide exactly give an integer. */
  DIVIDE(Opcode.DIVIDE),
  /** Two integers, the left not negative and the right positive. */
  REMAINDER(Opcode.REMAINDER),
  POWER(Opcode.POWER),
  ROOT(Opcode.ROOT),
  /** Two strings. */
  CONCAT(Opcode.CONCAT),
  /** Two integers. */
  BIT_AND(Opcode.BIT_AND),
  /** Two integers. */
  BIT_OR(Opcode.BIT_OR),
  /** Two integers. */
  BIT_XOR(Opcode.BIT_XOR),
  /** Two integers, the right from 0 to 63. */
  SHIFT_LEFT(Opcode.SHIFT_LEFT),
  /** Two integers, the left not negative and the right from 0 to 63. */
  SHIFT_RIGHT(Opcode.SHIFT_RIGHT),
  /**
   * Two numbers, unless they are unequal but within the language's {@code tolerance}, or only one
   * is an integer and it is too large for a double. Also two dates or times, two booleans, two
   * strings if the right one {@code equalsByContent}, and anything with nil on the right if {@code
   * nilEqualsOnlyItself}.
   */
  EQUAL(Opcode.EQUAL),
  /** As for EQUAL. */
  NOT_EQUAL(Opcode.NOT_EQUAL),
  /** Two numbers, dates or times, as for EQUAL; likewise the next three. */
  LESS(Opcode.LESS),
  LESS_EQUAL(Opcode.LESS_EQUAL),
  GREATER(Opcode.GREATER),
  GREATER_EQUAL(Opcode.GREATER_EQUAL),
  /** True for the same type and value. The language is asked only about two different tables. */
  IDENTICAL(Opcode.IDENTICAL),
  /** Two integers. It gives -1, 0 or 1. */
  COMPARE(Opcode.COMPARE),
  /** Two booleans. This and the next two operators evaluate both operands. */
  AND(Opcode.AND),
  OR(Opcode.OR),
  XOR(Opcode.XOR),
  IN(Opcode.IN),
  /** A function and a sequence. The function is called with the sequence's items. */
  APPLY(Opcode.APPLY);

  private static final Map<Opcode, BinaryOperator> BY_OPCODE = new EnumMap<>(Opcode.class);

  static {
    for (BinaryOperator operator : values()) {
      BY_OPCODE.put(operator.opcode, operator);
    }
  }

  private final Opcode opcode;

  BinaryOperator(Opcode opcode) {
    this.opcode = opcode;
  }

  public Opcode opcode() {
    return opcode;
  }

  /** The operator of an opcode that has one. */
  public static BinaryOperator of(Opcode opcode) {
    return Objects.requireNonNull(BY_OPCODE.get(opcode));
  }
}
