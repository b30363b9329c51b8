package dev.pbc.vm.stack;

import dev.pbc.runtime.error.Failure;
import dev.pbc.vm.machine.Prototype;
import java.util.List;

/** Watches a program run on {@link StackTier#observedBy the stack interpreter}. */
public interface Observer {
  /** Called before each instruction. The view is valid only until this method returns. */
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
