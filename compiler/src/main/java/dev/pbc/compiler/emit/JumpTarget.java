package dev.pbc.compiler.emit;

/**
 * The target of forward jumps, whose index is not known yet. Until it is, the jumps form a linked
 * list through their own operands, and are then backpatched.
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
