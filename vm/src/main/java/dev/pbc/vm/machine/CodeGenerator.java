package dev.pbc.vm.machine;

import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/** The JVM tier, as the machine sees it. Both methods give null for code that is too large. */
public interface CodeGenerator {
  /** More than this cannot fit in a method that HotSpot will compile. */
  int MAX_INSTRUCTIONS = 1000;

  /** Compiles a function; without {@code speculative}, into code that holds for all values. */
  @Nullable CallTarget compileFunction(Prototype prototype, boolean speculative);

  /** Compiles the instructions from {@code first} to {@code last}, to be entered at the first. */
  @Nullable OsrCode compileRegion(
      Prototype prototype, Instruction first, Instruction last, boolean speculative);
}
