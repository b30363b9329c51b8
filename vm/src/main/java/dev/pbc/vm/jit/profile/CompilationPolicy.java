package dev.pbc.vm.jit.profile;

import dev.pbc.vm.register.Optimiser;
import dev.pbc.vm.register.RegisterFunction;

/**
 * When code is compiled, and by which generator.
 *
 * @param callThreshold a function is compiled at this call
 * @param loopThreshold a loop is compiled in this iteration
 */
public record CompilationPolicy(CodeGenerator generator, int callThreshold, int loopThreshold)
    implements Optimiser.Factory {
  /** Code that has been deoptimised this often is compiled without speculation. */
  public static final int MAX_DEOPTIMISATIONS = 8;

  @Override
  public Optimiser optimiserOf(RegisterFunction function) {
    return new TieredFunction(function, this);
  }
}
