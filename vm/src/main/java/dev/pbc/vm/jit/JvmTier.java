package dev.pbc.vm.jit;

import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.codegen.ClassGenerator;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.CodeGenerator;
import dev.pbc.vm.machine.OsrCode;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/** Analyses and generates. No class that needs ASM is loaded until the first call. */
public final class JvmTier implements CodeGenerator {
  @Override
  public @Nullable CallTarget compileFunction(Prototype prototype, boolean speculative) {
    return (CallTarget) compile(Region.ofFunction(prototype), speculative);
  }

  @Override
  public @Nullable OsrCode compileRegion(
      Prototype prototype, Instruction first, Instruction last, boolean speculative) {
    return (OsrCode) compile(Region.inFrame(prototype, first, last), speculative);
  }

  private static @Nullable Object compile(@Nullable Region region, boolean speculative) {
    return region == null ? null : ClassGenerator.generate(new TypeInference(region, speculative));
  }
}
