package dev.pbc.vm.machine;

import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/** A loop, or the top level, as JVM code that works on an interpreter's frame. */
public abstract class OsrCode {
  /** Where the interpreter goes on: at an instruction, or with what that instruction threw. */
  public record Exit(Instruction at, @Nullable Throwable thrown) {
    void rethrow() {
      if (thrown != null) {
        throw Unwinder.unchecked(thrown);
      }
    }
  }

  /** Runs from the region's first instruction, and brings the frame up to date before it ends. */
  public abstract Exit run(Machine machine, Frame frame);
}
