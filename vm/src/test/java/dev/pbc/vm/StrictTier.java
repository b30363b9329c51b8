package dev.pbc.vm;

import dev.pbc.vm.jit.JvmTier;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.CodeGenerator;
import dev.pbc.vm.machine.OsrCode;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.Instruction;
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
  public @Nullable CallTarget compileFunction(Prototype prototype, boolean speculative) {
    return strictly(() -> tier.compileFunction(prototype, speculative));
  }

  @Override
  public @Nullable OsrCode compileRegion(
      Prototype prototype, Instruction first, Instruction last, boolean speculative) {
    return strictly(() -> tier.compileRegion(prototype, first, last, speculative));
  }

  private static <T> T strictly(Supplier<T> compilation) {
    try {
      return compilation.get();
    } catch (RuntimeException | LinkageError failure) {
      throw new AssertionError("the generator failed", failure);
    }
  }
}
