package dev.pbc.vm.jit.support;

import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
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
    TieredFunction function = TieredFunction.of(closure.prototype);
    Instruction at = function.code().instructions()[index];
    if (Guards.guardFailed(reason, at)) {
      function.deoptimise(code, last, at, slots);
    }
    return new Exit(at, Guards.failure(reason, at));
  }
}
