package dev.pbc.vm.jit.support;

import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.OsrCode;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.machine.TypeProfiler;
import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/** The superclass of code that runs in an interpreter's frame: a loop, or a whole top level. */
public abstract class CompiledRegion extends OsrCode {
  /** Tells the interpreter where to go on, once the frame is up to date. */
  public static Exit leave(
      Object[] slots,
      int index,
      @Nullable Throwable reason,
      OsrCode code,
      Closure closure,
      Instruction last) {
    Instruction at = closure.prototype.code().instructions()[index];
    if (Guards.guardFailed(reason, at)) {
      TypeProfiler.learn(at, slots, Tiering.discard(closure.prototype, code, last));
    }
    return new Exit(at, Guards.failure(reason, at));
  }
}
