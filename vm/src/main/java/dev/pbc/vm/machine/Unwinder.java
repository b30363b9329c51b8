package dev.pbc.vm.machine;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;

/** Takes a failure outwards through heap frames, to its handler or out of the interpreter. */
public final class Unwinder {

  /** A message is copied about so many times while it is built. */
  private static final int COPIES_PER_MESSAGE = 4;

  /** Where a script error was caught. The error is in the handler's stack slot. */
  record Caught(Frame frame, Instruction handler) {}

  private Unwinder() {}

  /** Finds the handler for what an instruction threw; throws if these frames have none. */
  static Caught unwind(Machine machine, Frame innermost, Instruction failed, Throwable thrown) {
    Failure failure = asFailure(machine, innermost.closure, failed, thrown);
    Frame frame = innermost;
    Instruction at = failed;
    while (frame != null && at != null) {
      // An error that is thrown again has this call in its trace already.
      if (at.opcode != RegisterOpcode.RETHROW || failure.position() == null) {
        failure.addCall(frame.closure.prototype.callAt(at));
      }
      if (at.handler != null && failure instanceof ScriptError error) {
        try {
          charge(machine, error);
          machine.pins.releaseUnder(frame.callBudget, at.handlerTarget);
          frame.slots[at.handlerSlot] = error;
          return new Caught(frame, at.handler);
        } catch (LimitError limit) {
          failure = limit;
          failure.addCall(frame.closure.prototype.callAt(at));
        }
      }
      at = frame.call;
      frame = frame.caller;
    }
    throw failure;
  }

  /** An error is paid for when it is caught, since only then can the script keep it or go on. */
  private static void charge(Machine machine, ScriptError error) {
    machine.allocate(Cost.of(error));
    machine.step(Cost.STEPS_PER_CATCH);
    machine.scan((long) COPIES_PER_MESSAGE * error.uncutLength());
    if (error.getCause() != null) {
      machine.keepCauseOf(error);
    }
  }

  /** Takes what an instruction without a handler threw out of a compiled function. */
  public static Failure leave(Machine machine, Closure closure, Instruction at, Throwable thrown) {
    Failure failure = asFailure(machine, closure, at, thrown);
    failure.addCall(closure.prototype.callAt(at));
    return failure;
  }

  /**
   * Throws anything but a failure again. If the heap or the Java stack is full, there is no room to
   * make an error here, so only the place is noted.
   */
  private static Failure asFailure(
      Machine machine, Closure closure, Instruction at, Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    machine.noteCrash(closure, at);
    throw unchecked(thrown);
  }

  /** Compiled code catches everything, and script code throws nothing that is checked. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
