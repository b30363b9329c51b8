package dev.pbc.vm.machine;

import dev.pbc.vm.link.Instruction;
import org.jspecify.annotations.Nullable;

/** The JVM tier, as the machine sees it. Both methods give null for code that is too large. */
public interface CodeGenerator {
  /** More than this cannot fit in a method that HotSpot will compile. */
  int MAX_INSTRUCTIONS = 1000;

  /** Compiles a function; without {@code guessing}, into code that holds for all values. */
  @Nullable Entry compileFunction(Routine routine, boolean guessing);

  /** Compiles the instructions from {@code first} to {@code last}, to be entered at the first. */
  @Nullable CompiledRegion compileRegion(
      Routine routine, Instruction first, Instruction last, boolean guessing);
}
