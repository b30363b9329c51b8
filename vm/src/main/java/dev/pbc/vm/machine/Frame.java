package dev.pbc.vm.machine;

import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/** One interpreted call. */
public final class Frame {
  public final Closure closure;

  /** See {@link LinkedCode}. An unset variable is null. */
  public final Object[] slots;

  /** The {@link CallBudget} for calls from this one. */
  public final long callBudget;

  /** The frame to return to; null where the interpreter was entered from Java. */
  final @Nullable Frame caller;

  /** The caller's instruction that is waiting for the result. */
  final @Nullable Instruction call;

  Frame(
      Closure closure,
      Object[] slots,
      long callBudget,
      @Nullable Frame caller,
      @Nullable Instruction call) {
    this.closure = closure;
    this.slots = slots;
    this.callBudget = callBudget;
    this.caller = caller;
    this.call = call;
  }
}
