package dev.pbc.compiler.emit;

/**
 * A place further on, and the jumps that wait to learn where it is. They form a chain through their
 * own operands.
 */
final class JumpTarget {
  static final int NO_JUMP = -1;

  int firstJump = NO_JUMP;
  int lastJump = NO_JUMP;

  /** The depth of the stack on arrival. */
  int depth;

  boolean isUsed() {
    return firstJump != NO_JUMP;
  }
}
