package dev.pbc.vm.ops;

import dev.pbc.runtime.bytecode.BinaryOperator;

/**
 * Represents a comparison as the set of orderings for which it is true: {@code <=} is {@code LESS |
 * EQUAL}. So one piece of code serves all six comparisons. Where the set is a constant, HotSpot
 * folds that code to a single comparison.
 */
public final class Outcomes {
  public static final int LESS = 1;
  public static final int EQUAL = 2;
  public static final int GREATER = 4;
  public static final int UNEQUAL = LESS | GREATER;

  private Outcomes() {}

  /** The set for an operator; 0 if it is none of the six. */
  public static int of(BinaryOperator operator) {
    return switch (operator) {
      case LESS -> LESS;
      case LESS_EQUAL -> LESS | EQUAL;
      case GREATER -> GREATER;
      case GREATER_EQUAL -> GREATER | EQUAL;
      case EQUAL -> EQUAL;
      case NOT_EQUAL -> UNEQUAL;
      default -> 0;
    };
  }

  public static boolean isEquality(int outcomes) {
    return outcomes == EQUAL || outcomes == UNEQUAL;
  }

  public static BinaryOperator operator(int outcomes) {
    return switch (outcomes) {
      case LESS -> BinaryOperator.LESS;
      case LESS | EQUAL -> BinaryOperator.LESS_EQUAL;
      case GREATER -> BinaryOperator.GREATER;
      case GREATER | EQUAL -> BinaryOperator.GREATER_EQUAL;
      case EQUAL -> BinaryOperator.EQUAL;
      default -> BinaryOperator.NOT_EQUAL;
    };
  }
}
