package dev.pbc.vm.jvm;

import dev.pbc.vm.jvm.analysis.Plan;
import dev.pbc.vm.jvm.analysis.Region;
import dev.pbc.vm.jvm.codegen.ClassGenerator;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.machine.CodeGenerator;
import dev.pbc.vm.machine.CompiledRegion;
import dev.pbc.vm.machine.Entry;
import dev.pbc.vm.machine.Routine;
import org.jspecify.annotations.Nullable;

/** Analyses and generates. No class that needs ASM is loaded until the first call. */
public final class JvmTier implements CodeGenerator {
  @Override
  public @Nullable Entry compileFunction(Routine routine, boolean guessing) {
    return (Entry) compile(Region.ofFunction(routine), guessing);
  }

  @Override
  public @Nullable CompiledRegion compileRegion(
      Routine routine, Instruction first, Instruction last, boolean guessing) {
    return (CompiledRegion) compile(Region.inFrame(routine, first, last), guessing);
  }

  private static @Nullable Object compile(@Nullable Region region, boolean guessing) {
    return region == null ? null : ClassGenerator.generate(new Plan(region, guessing));
  }
}
