package dev.pbc.vm.jit.support;

import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import org.jspecify.annotations.Nullable;

/** The superclass of generated code for on-stack replacement. */
public abstract class CompiledRegion extends OsrCode {
  /** Every side exit ends here, with the frame up to date. It tells where to go on. */
  public static Exit leave(
      Object[] slots, int index, @Nullable Throwable reason, OsrCode code, Closure closure) {
    TieredFunction function = TieredFunction.of(closure.prototype);
    Instruction at = function.code().instructions()[index];
    if (Guards.guardFailed(reason, at)) {
      function.deoptimise(code, at, slots);
    }
    return new Exit(at, Guards.failure(reason, at));
  }
}
