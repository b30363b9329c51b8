package dev.pbc.vm.machine;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Kind;
import java.util.Arrays;

/** Takes a failure outwards through heap frames, to its handler or out of the interpreter. */
public final class Unwinder {
  /** Where a script error was caught. The error is in the handler's stack slot. */
  record Caught(Frame frame, Instruction handler) {}

  private Unwinder() {}

  /** Finds the handler for what an instruction threw; throws if these frames have none. */
  static Caught unwind(Machine machine, Frame innermost, Instruction failed, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      for (Frame frame = innermost; frame != null; frame = frame.caller) {
        Arrays.fill(frame.slots, null);
      }
    }
    Failure failure = asFailure(thrown, innermost.closure);
    Frame frame = innermost;
    Instruction at = failed;
    while (frame != null && at != null) {
      // An error that is thrown again has this call in its trace already.
      if (at.kind != Kind.RETHROW || failure.position() == null) {
        addCall(failure, frame.closure.routine, at);
      }
      if (at.handler != null && failure instanceof ScriptError) {
        try {
          machine.allocate(Cost.CAUGHT_ERROR);
          frame.slots[at.handlerSlot] = failure;
          return new Caught(frame, at.handler);
        } catch (LimitError limit) {
          failure = limit;
          addCall(failure, frame.closure.routine, at);
        }
      }
      at = frame.call;
      frame = frame.caller;
    }
    throw failure;
  }

  /** Takes what an instruction without a handler threw out of a compiled function. */
  public static Failure leave(Closure closure, Instruction at, Throwable thrown) {
    Failure failure = asFailure(thrown, closure);
    addCall(failure, closure.routine, at);
    return failure;
  }

  private static void addCall(Failure failure, Routine routine, Instruction at) {
    failure.addCall(routine.displayName(), routine.position(at));
  }

  private static Failure asFailure(Throwable thrown, Closure closure) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof OutOfMemoryError || thrown instanceof StackOverflowError) {
      return toLimit((Error) thrown, closure.environment);
    }
    throw unchecked(thrown);
  }

  /** Compiled code catches everything, and script code throws nothing that is checked. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  /** The last resort, for a heap or a stack that is smaller than the limits assume. */
  static LimitError toLimit(Error exhausted, Environment environment) {
    if (exhausted instanceof StackOverflowError) {
      return new LimitError(LimitError.Kind.DEPTH, "depth limit reached: the Java stack is full");
    }
    environment.clear();
    return new LimitError(LimitError.Kind.MEMORY, "memory limit reached: the Java heap is full");
  }
}
