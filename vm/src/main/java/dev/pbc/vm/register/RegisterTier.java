package dev.pbc.vm.register;

import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Tiering;
import org.jspecify.annotations.Nullable;

/**
 * Runs code in the register interpreter.
 *
 * @param optimisers compiles hot code; null if all code stays interpreted
 */
public record RegisterTier(Optimiser.@Nullable Factory optimisers) implements Tiering {
  @Override
  public CallTarget interpreterOf(Prototype function) {
    return new RegisterFunction(function, optimisers);
  }

  @Override
  public Object runTopLevel(Machine machine, Closure topLevel, long callBudget) {
    return RegisterFunction.of(topLevel.prototype).runTopLevel(machine, topLevel, callBudget);
  }
}
