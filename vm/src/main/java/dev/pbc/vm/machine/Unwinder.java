package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;

/** Takes a failure outwards, adding each call to its trace, until a handler catches it. */
public final class Unwinder {
  /** A message is copied about this many times while it is built. */
  private static final int COPIES_PER_MESSAGE = 4;

  /** An error, with the frame and the handler that catch it. */
  public record Caught(Frame frame, Handler handler, ScriptError error) {}

  private Unwinder() {}

  /**
   * Finds the handler for what the instruction at {@code failedAt} threw. If these frames have
   * none, the failure is thrown on to the Java code that entered the interpreter.
   */
  public static Caught unwind(Machine machine, Frame innermost, int failedAt, Throwable thrown) {
    Failure failure = asFailure(machine, innermost.closure, failedAt, thrown);
    int pc = failedAt;
    for (Frame frame = innermost; frame != null; frame = frame.caller()) {
      Prototype function = frame.closure.prototype;
      // An error that is thrown again has this call in its trace already.
      if (function.definition.code().opcodes()[pc] != Opcode.RETHROW
          || failure.position() == null) {
        failure.addCall(function.traceEntryAt(pc));
      }
      Handler handler = function.handlerAt(pc);
      if (handler != null && failure instanceof ScriptError error) {
        try {
          charge(machine, error);
          machine.pins.releaseUnder(CallBudget.pinScope(frame.callBudget, handler.target()));
          return new Caught(frame, handler, error);
        } catch (LimitError limit) {
          failure = limit;
          failure.addCall(function.traceEntryAt(pc));
        }
      }
      pc = frame.callSite();
    }
    throw failure;
  }

  /** An error is charged when it is caught, because only then can the script keep it or go on. */
  private static void charge(Machine machine, ScriptError error) {
    machine.allocate(Cost.of(error));
    machine.step(Cost.STEPS_PER_CATCH);
    machine.scan((long) COPIES_PER_MESSAGE * error.uncutLength());
    if (error.getCause() != null) {
      machine.keepCauseOf(error);
    }
  }

  /** Unwinds one call of compiled code, which has no frame, at an instruction with no handler. */
  public static Failure leave(Machine machine, Closure closure, int pc, Throwable thrown) {
    Failure failure = asFailure(machine, closure, pc, thrown);
    failure.addCall(closure.prototype.traceEntryAt(pc));
    return failure;
  }

  /** {@code RETHROW}: returns the error to throw for the value that it pops. */
  public static ScriptError rethrown(Object value) {
    return value instanceof ScriptError error
        ? error
        : new ScriptError("only a caught error can be thrown again");
  }

  /**
   * Anything that is not a failure is thrown again. If the heap or the Java stack is full, no error
   * can be created here, so only the place is noted.
   */
  private static Failure asFailure(Machine machine, Closure closure, int pc, Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    machine.noteCrash(closure, pc);
    throw unchecked(thrown);
  }

  /** Prepares what compiled code caught for throwing again. It is never a checked exception. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
