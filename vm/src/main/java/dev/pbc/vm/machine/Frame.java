package dev.pbc.vm.machine;

import dev.pbc.vm.link.Instruction;
import org.jspecify.annotations.Nullable;

/** One interpreted call. */
public final class Frame {
  public final Closure closure;

  /** See {@link LinkedCode}. An unset variable is null. */
  public final Object[] slots;

  /** The {@link Room} for calls from this one. */
  public final long room;

  /** The frame to return to; null where the interpreter was entered from Java. */
  final @Nullable Frame caller;

  /** The caller's instruction that is waiting for the result. */
  final @Nullable Instruction call;

  Frame(
      Closure closure,
      Object[] slots,
      long room,
      @Nullable Frame caller,
      @Nullable Instruction call) {
    this.closure = closure;
    this.slots = slots;
    this.room = room;
    this.caller = caller;
    this.call = call;
  }
}
