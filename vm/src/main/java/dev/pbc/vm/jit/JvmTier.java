package dev.pbc.vm.jit;

import dev.pbc.vm.jit.analysis.Parts;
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
  private final int maxPartWeight;

  public JvmTier() {
    this(Parts.MAX_WEIGHT);
  }

  /** Cuts regions into {@link Parts} of another size than usual. */
  public JvmTier(int maxPartWeight) {
    this.maxPartWeight = maxPartWeight;
  }

  @Override
  public @Nullable CallTarget compileFunction(TieredFunction function, boolean speculative) {
    return (CallTarget) compile(Region.ofFunction(function), speculative);
  }

  @Override
  public @Nullable OsrCode compileRegion(
      TieredFunction function, Instruction first, Instruction last, boolean speculative) {
    return (OsrCode) compile(Region.inFrame(function, first, last), speculative);
  }

  private @Nullable Object compile(@Nullable Region region, boolean speculative) {
    if (region == null) {
      return null;
    }
    TypeInference types = new TypeInference(region, speculative);
    return ClassGenerator.generate(types, new Parts(types, maxPartWeight));
  }
}
