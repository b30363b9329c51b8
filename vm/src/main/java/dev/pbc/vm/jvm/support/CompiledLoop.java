package dev.pbc.vm.jvm.support;

import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.CompiledRegion;
import dev.pbc.vm.machine.Probe;
import dev.pbc.vm.machine.Tiering;
import org.jspecify.annotations.Nullable;

/** The superclass of code that runs in an interpreter's frame: a loop, or a whole top level. */
public abstract class CompiledLoop extends CompiledRegion {
  /** Tells the interpreter where to go on, once the frame is up to date. */
  public static Exit leave(
      Object[] slots,
      int index,
      @Nullable Throwable reason,
      CompiledRegion code,
      Closure closure,
      Instruction last) {
    Instruction at = closure.routine.code().instructions()[index];
    if (Guess.wasWrong(reason, at)) {
      Probe.learn(at, slots, Tiering.discard(closure.routine, code, last));
    }
    return new Exit(at, Guess.failure(reason, at));
  }
}
