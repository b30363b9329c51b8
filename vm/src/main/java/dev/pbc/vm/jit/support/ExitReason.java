package dev.pbc.vm.jit.support;

import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterFunction;
import org.jspecify.annotations.Nullable;

/**
 * Why compiled code stops at an instruction. The code keeps the reason and the instruction's index
 * together in one {@code int} local, its <em>position</em>.
 */
public enum ExitReason {
  /** The interpreter is to run the instruction. The code is kept. */
  HAND_OVER,
  /** A speculation was wrong. The code is dropped, and the interpreter runs the instruction. */
  GUARD_FAILED,
  /** The instruction itself has thrown. */
  THROWN;

  private static final ExitReason[] ALL = values();
  private static final int BITS = 2;

  public int positionAt(Instruction instruction) {
    return instruction.index << BITS | ordinal();
  }

  static Instruction instructionOf(int position, Closure closure) {
    return RegisterFunction.of(closure.prototype).code().instructions()[position >> BITS];
  }

  /**
   * A guard fails by a jump, or by the exception of a cast, a bounds check or an exact operation.
   * If it has met a full heap or stack instead, that counts as thrown by the instruction.
   */
  static ExitReason of(int position, @Nullable Throwable caught) {
    return caught instanceof Error ? THROWN : ALL[position & ((1 << BITS) - 1)];
  }
}
