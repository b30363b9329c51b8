package dev.pbc.vm;

import dev.pbc.vm.jit.JvmTier;
import dev.pbc.vm.jit.analysis.Parts;
import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.CompilationPolicy;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterTier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The JVM tier for tests. The machine interprets whatever the generator fails on, which would hide
 * the generator's bugs. This turns such a failure into one that the machine lets through.
 */
public final class StrictTier implements CodeGenerator {
  private final CodeGenerator tier;

  public StrictTier() {
    this(Parts.MAX_WEIGHT);
  }

  public StrictTier(int maxPartWeight) {
    tier = new JvmTier(maxPartWeight);
  }

  public static Tiering tiering(int calls, int iterations) {
    return new RegisterTier(new CompilationPolicy(new StrictTier(), calls, iterations));
  }

  @Override
  public @Nullable CallTarget compileFunction(TieredFunction function, boolean speculative) {
    return strictly(() -> tier.compileFunction(function, speculative));
  }

  @Override
  public @Nullable OsrCode compileRegion(
      TieredFunction function, Instruction first, Instruction last, boolean speculative) {
    return strictly(() -> tier.compileRegion(function, first, last, speculative));
  }

  private static <T> T strictly(Supplier<T> compilation) {
    try {
      return compilation.get();
    } catch (RuntimeException | LinkageError failure) {
      throw new AssertionError("the generator failed", failure);
    }
  }
}
