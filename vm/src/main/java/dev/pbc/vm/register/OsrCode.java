package dev.pbc.vm.register;

import dev.pbc.vm.machine.Machine;
import org.jspecify.annotations.Nullable;

/**
 * Compiled code for on-stack replacement: it takes over a call that the interpreter has begun. It
 * covers one loop, one segment of a large function or a whole top level, and works on the
 * interpreter's frame.
 */
public abstract class OsrCode {
  /** Where the interpreter goes on, and what that instruction has thrown, if anything. */
  public record Exit(Instruction at, @Nullable Throwable thrown) {}

  /** Runs from the first instruction that it covers, and updates the frame before it returns. */
  public abstract Exit run(Machine machine, RegisterFrame frame);
}
