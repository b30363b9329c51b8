package dev.pbc.vm;

import dev.pbc.vm.jvm.JvmTier;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.machine.CodeGenerator;
import dev.pbc.vm.machine.CompiledRegion;
import dev.pbc.vm.machine.Entry;
import dev.pbc.vm.machine.Routine;
import dev.pbc.vm.machine.Tiering;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The JVM tier for tests. The machine interprets whatever the generator fails on, which would hide
 * the generator's bugs. This turns such a failure into one that the machine lets through.
 */
public final class StrictTier implements CodeGenerator {
  private final CodeGenerator tier = new JvmTier();

  public static Tiering tiering(int calls, int rounds) {
    return new Tiering(new StrictTier(), calls, rounds, false);
  }

  @Override
  public @Nullable Entry compileFunction(Routine routine, boolean guessing) {
    return strictly(() -> tier.compileFunction(routine, guessing));
  }

  @Override
  public @Nullable CompiledRegion compileRegion(
      Routine routine, Instruction first, Instruction last, boolean guessing) {
    return strictly(() -> tier.compileRegion(routine, first, last, guessing));
  }

  private static <T> T strictly(Supplier<T> compilation) {
    try {
      return compilation.get();
    } catch (RuntimeException | LinkageError failure) {
      throw new AssertionError("the generator failed", failure);
    }
  }
}
