package dev.pbc.vm.machine;

import dev.pbc.runtime.error.Failure;
import java.util.List;

/** Watches a program that was loaded with {@link Tiering#OBSERVED}, for tracing and profiling. */
public interface Observer {
  /** Called before each bytecode instruction. The view is valid only until it returns. */
  void beforeInstruction(View view);

  /** The state of the machine between two instructions. */
  interface View {
    Prototype prototype();

    /** The index of the instruction in the function's bytecode. */
    int instruction();

    /** The operand stack, bottom first. */
    List<Object> stack();

    /** All active script calls, innermost first. */
    List<Failure.Call> calls();
  }
}
