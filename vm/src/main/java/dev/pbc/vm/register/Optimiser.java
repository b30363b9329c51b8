package dev.pbc.vm.register;

import dev.pbc.vm.machine.Machine;
import org.jspecify.annotations.Nullable;

/** The JVM tier, as the register interpreter sees it. Each function has one of its own. */
public interface Optimiser {
  /** Creates the optimiser of each function while a program loads. */
  interface Factory {
    Optimiser optimiserOf(RegisterFunction function);
  }

  /** Counts a call, and returns whether it should go to compiled code. */
  boolean prefersCompiled(Machine machine, long callBudget);

  /** Notes that compiled code is calling the function while it is still interpreted. */
  void calledFromCompiledCode(Machine machine);

  /** Counts a run of the top level. Returns compiled code to run it with, or null. */
  @Nullable OsrCode compiledTopLevel(Machine machine, RegisterFrame frame);

  /** Counts an iteration of a loop. Returns compiled code to go on in, or null. */
  @Nullable OsrCode compiledLoop(Machine machine, RegisterFrame frame, Instruction loop);

  /** Counts an entry into a segment of a large function. Returns its compiled code, or null. */
  @Nullable OsrCode compiledSegment(Machine machine, RegisterFrame frame, Instruction first);

  /** Profiles an instruction that is about to be interpreted, and returns its real case. */
  Dispatch sample(Instruction instruction, Object[] slots);
}
