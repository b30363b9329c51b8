package dev.pbc.vm.machine;

import org.jspecify.annotations.Nullable;

/** One interpreted call. Frames are on the heap, so deep recursion needs no Java stack. */
public abstract class Frame {
  public final Closure closure;

  /** The locals, followed by the operand stack. An unset variable is null. */
  public final Object[] slots;

  /** The {@link CallBudget} that is left for the calls that this one makes. */
  public final long callBudget;

  protected Frame(Closure closure, Object[] slots, long callBudget) {
    this.closure = closure;
    this.slots = slots;
    this.callBudget = callBudget;
  }

  /** The frame to return to, or null if Java code made this call. */
  public abstract @Nullable Frame caller();

  /** The index, in the caller's bytecode, of the instruction that is waiting for this call. */
  public abstract int callSite();
}
