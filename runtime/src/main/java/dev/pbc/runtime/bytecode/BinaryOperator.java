package dev.pbc.runtime.bytecode;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * The operators with two operands, each with the opcode of its name. The comments give the cases
 * that the machine may decide without asking the language, which must therefore agree with them.
 */
public enum BinaryOperator {
  /** Two numbers; integers overflow into doubles. Two strings, if plus joins strings. */
  ADD(Opcode.ADD),
  /** Two numbers, as for ADD. */
  SUBTRACT(Opcode.SUBTRACT),
  /** Two numbers, as for ADD. */
  MULTIPLY(Opcode.MULTIPLY),
  /** Two numbers, the right not zero; an integer if two integers divide exactly. */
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
   * Two numbers that are not nearly equal, or have one type and the same value; two booleans; two
   * strings, if they are equal only by content.
   */
  EQUAL(Opcode.EQUAL),
  /** As for EQUAL. */
  NOT_EQUAL(Opcode.NOT_EQUAL),
  /** Two numbers, as for EQUAL; likewise the next three. */
  LESS(Opcode.LESS),
  LESS_EQUAL(Opcode.LESS_EQUAL),
  GREATER(Opcode.GREATER),
  GREATER_EQUAL(Opcode.GREATER_EQUAL),
  /** Same type and value. The language is asked only about two distinct tables. */
  IDENTICAL(Opcode.IDENTICAL),
  /** -1, 0 or 1. */
  COMPARE(Opcode.COMPARE),
  /** Two booleans, both evaluated; likewise the next two. */
  AND(Opcode.AND),
  OR(Opcode.OR),
  XOR(Opcode.XOR),
  IN(Opcode.IN),
  /** A function and a sequence, which is a call. */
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
