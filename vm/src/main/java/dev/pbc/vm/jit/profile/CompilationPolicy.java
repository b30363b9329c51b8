package dev.pbc.vm.jit.profile;

import dev.pbc.vm.register.Optimiser;
import dev.pbc.vm.register.RegisterFunction;

/**
 * When code is compiled, and by which generator.
 *
 * @param callThreshold a function is compiled at this call
 * @param loopThreshold a loop is compiled in this iteration
 * @param hasSafepoints whether the code may be run under a limit on what is held. That makes it
 *     longer.
 */
public record CompilationPolicy(
    CodeGenerator generator, int callThreshold, int loopThreshold, boolean hasSafepoints)
    implements Optimiser.Factory {
  /**
   * A failed guard ends the speculation only at its own instruction. But code that has been
   * deoptimised this often is compiled without any, which bounds the number of its classes.
   */
  public static final int MAX_DEOPTIMISATIONS = 64;

  public CompilationPolicy(CodeGenerator generator, int callThreshold, int loopThreshold) {
    this(generator, callThreshold, loopThreshold, true);
  }

  @Override
  public Optimiser optimiserOf(RegisterFunction function) {
    return new TieredFunction(function, this);
  }
}
