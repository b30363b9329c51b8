package dev.pbc.compiler.emit;

import org.jspecify.annotations.Nullable;

/** A stretch of code that one handler covers. */
final class ProtectedBlock {
  final int stackDepth;
  final @Nullable ProtectedBlock outer;

  /** Whether anything under it can fail. If not, the handler is left out. */
  boolean needed;

  /** The handler's first instruction. */
  int target;

  ProtectedBlock(int stackDepth, @Nullable ProtectedBlock outer) {
    this.stackDepth = stackDepth;
    this.outer = outer;
  }
}
