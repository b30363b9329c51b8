package dev.pbc.vm.jit.profile;

import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import org.jspecify.annotations.Nullable;

/**
 * Compiles register code to a JVM class. Both methods return null for code that is too large.
 * Unless it is {@code speculative}, the code has no guards on types and is right for all values.
 */
public interface CodeGenerator {
  /**
   * A class has no more instructions than this, so that compiling it, or compiling it again, is
   * quick.
   */
  int MAX_INSTRUCTIONS = 1000;

  @Nullable CallTarget compileFunction(TieredFunction function, boolean speculative);

  /** Compiles the instructions from {@code first} to {@code last}, to be entered at the first. */
  @Nullable OsrCode compileRegion(
      TieredFunction function, Instruction first, Instruction last, boolean speculative);
}
