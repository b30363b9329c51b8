package dev.pbc.vm.jit;

import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.codegen.ClassGenerator;
import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import org.jspecify.annotations.Nullable;

/** Infers a region's types, and generates its class. ASM is loaded by the first compilation. */
public final class JvmTier implements CodeGenerator {
  @Override
  public @Nullable CallTarget compileFunction(TieredFunction function, boolean speculative) {
    return (CallTarget) compile(Region.ofFunction(function), speculative);
  }

  @Override
  public @Nullable OsrCode compileRegion(
      TieredFunction function, Instruction first, Instruction last, boolean speculative) {
    return (OsrCode) compile(Region.inFrame(function, first, last), speculative);
  }

  private static @Nullable Object compile(@Nullable Region region, boolean speculative) {
    return region == null ? null : ClassGenerator.generate(new TypeInference(region, speculative));
  }
}
