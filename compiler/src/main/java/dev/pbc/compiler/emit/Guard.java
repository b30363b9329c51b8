package dev.pbc.compiler.emit;

import org.jspecify.annotations.Nullable;

/** The protection that one handler gives to a stretch of code. */
final class Guard {
  final int stackDepth;
  final @Nullable Guard outer;

  /** Whether anything under it can fail. If not, the handler is left out. */
  boolean needed;

  /** The handler's first instruction. */
  int target;

  Guard(int stackDepth, @Nullable Guard outer) {
    this.stackDepth = stackDepth;
    this.outer = outer;
  }
}
