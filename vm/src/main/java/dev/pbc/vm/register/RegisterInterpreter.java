package dev.pbc.vm.register;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Roots;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.UnsetVariables;
import dev.pbc.vm.machine.Unwinder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs register code: the loop, and the instructions that change the frame. {@link Dispatch} has
 * the others. A call of a script function creates a {@link RegisterFrame} and stays in the loop, so
 * recursion uses no Java stack.
 */
final class RegisterInterpreter implements Roots {
  final Machine machine;
  RegisterFrame frame;

  /** What the first frame has returned. */
  private @Nullable Object result;

  /** The instruction that a failure belongs to, if that is not the one that is running. */
  private @Nullable Instruction failedAt;

  /** The instruction before which the run is being counted, if it is one of this frame. */
  private @Nullable Instruction safepoint;

  /** The height of the shadow stack with this interpreter on top. */
  private int height;

  private RegisterInterpreter(Machine machine, RegisterFrame frame) {
    this.machine = machine;
    this.frame = frame;
  }

  /** Runs until the given frame returns. It may leave a tail call; see {@link Calls#trampoline}. */
  static Object run(Machine machine, RegisterFrame first, Instruction start) {
    RegisterInterpreter in = new RegisterInterpreter(machine, first);
    int below = machine.hold(in);
    in.height = machine.height();
    try {
      Instruction at = start;
      while (at != null) {
        try {
          in.poll(at);
          at = at.dispatch.run(at, in.frame.slots, in);
        } catch (Failure | OutOfMemoryError | StackOverflowError thrown) {
          at = in.unwind(at, thrown);
        }
      }
      return Objects.requireNonNull(in.result);
    } finally {
      machine.cutTo(below);
    }
  }

  /** Counts the run's memory before an instruction, if that is due and it is a safepoint. */
  void poll(Instruction at) {
    if (machine.isCountDue() && at.stackMap != null) {
      safepoint = at;
      try {
        machine.safepoint(frame.callBudget);
      } finally {
        safepoint = null;
      }
    }
  }

  @Override
  public void report(HeapValue.Visitor visitor) {
    if (safepoint != null) {
      frame.report(visitor, safepoint, false, true);
    } else if (frame.waitingAt != RegisterFrame.COMPILED) {
      frame.report(visitor, frame.code().instructions()[frame.waitingAt], true, false);
    }
    for (RegisterFrame callee = frame; callee.caller != null; callee = callee.caller) {
      callee.caller.report(visitor, Objects.requireNonNull(callee.call), true, true);
    }
  }

  private Instruction unwind(Instruction running, Throwable thrown) {
    Instruction at = failedAt != null ? failedAt : running;
    failedAt = null;
    // Compiled code that an error passes through leaves its values on the shadow stack.
    machine.cutTo(height);
    Unwinder.Caught caught = Unwinder.unwind(machine, frame, at.origin, thrown);
    frame = (RegisterFrame) caught.frame();
    return frame.enterHandler(caught);
  }

  // What several instructions need

  Object[] globals() {
    return frame.closure.environment.globals;
  }

  Object requireSet(@Nullable Object value, Instruction at) {
    if (value == null) {
      throw UnsetVariables.error(frame.closure, ((Instruction.OnVariable) at).location.name());
    }
    return value;
  }

  void chargeIteration(Instruction loop) {
    if (machine.spend(((Instruction.Loop) loop).cost)) {
      loop.clearDeadSlots(frame.slots);
      machine.check();
    }
  }

  long pinScope(Instruction at) {
    return CallBudget.pinScope(
        frame.callBudget, frame.closure.prototype.handlerTargetAt(at.origin));
  }

  Optimiser optimiser() {
    return Objects.requireNonNull(frame.function().optimiser);
  }

  /** Runs compiled code on the frame, and returns the instruction that it leaves off at. */
  Instruction runCompiled(OsrCode compiled) {
    frame.waitingAt = RegisterFrame.COMPILED;
    OsrCode.Exit exit = compiled.run(machine, frame);
    if (exit.thrown() != null) {
      failedAt = exit.at();
      throw Unwinder.unchecked(exit.thrown());
    }
    return exit.at();
  }

  // Calls. Each of these returns the instruction to go on at.

  Instruction call(Instruction call, Object[] slots) {
    Object callee = call.first(slots);
    if (callee instanceof Closure closure && takesFrame(closure, frame.callBudget)) {
      return enter(newFrame(call, closure));
    }
    frame.waitingAt = call.index;
    slots[call.target] = callInJava(call, callee, slots);
    return call.next;
  }

  /** {@code RETURN}. */
  @Nullable Instruction leave(Object value) {
    RegisterFrame caller = frame.caller;
    Instruction call = frame.call;
    if (caller == null || call == null) {
      result = value;
      return null;
    }
    frame = caller;
    caller.slots[call.target] = value;
    return call.next;
  }

  private Instruction enter(RegisterFrame callee) {
    frame = callee;
    return callee.code().entry();
  }

  /**
   * Counts a call, and returns whether this loop should run it rather than compiled code. On the
   * stack reserve it runs every call, because compiled recursion would use the reserve up too.
   */
  private boolean takesFrame(Closure callee, long callBudget) {
    return callee.prototype.interpreter instanceof RegisterFunction function
        && (machine.isOnStackReserve() || function.staysInterpreted(machine, callBudget));
  }

  /** Arguments that match the parameters need no array of their own. */
  private RegisterFrame newFrame(Instruction call, Closure callee) {
    RegisterFrame caller = frame;
    Prototype prototype = callee.prototype;
    int count = call.slots.length - 1;
    if (count != prototype.parameterCount) {
      Object[] arguments = takeArguments(call, caller.slots);
      return RegisterFrame.ofCall(machine, callee, arguments, caller.callBudget, caller, call);
    }
    long callBudget = Calls.charge(machine, prototype, caller.callBudget);
    Object[] slots = new Object[prototype.frameSize];
    if (count > 0) {
      slots[0] = call.second(caller.slots);
      for (int parameter = 1; parameter < count; parameter++) {
        slots[parameter] = call.operand(parameter + 1, caller.slots);
      }
    }
    call.clearDeadSlots(caller.slots);
    return new RegisterFrame(callee, slots, callBudget, caller, call);
  }

  /** Makes a {@code CALL} that gets no frame here. Most native functions need no argument array. */
  private Object callInJava(Instruction call, Object callee, Object[] slots) {
    int count = call.slots.length - 1;
    if (count <= 2 && callee instanceof NativeFunction function) {
      NativeFunction.Unary unary = function.unary();
      if (count == 1 && unary != null) {
        Object argument = call.second(slots);
        call.clearDeadSlots(slots);
        machine.beforeNative(frame.closure.environment, frame.callBudget);
        return unary.apply(machine, argument);
      }
      NativeFunction.Binary binary = function.binary();
      if (count == 2 && binary != null) {
        Object first = call.second(slots);
        Object second = call.operand(2, slots);
        call.clearDeadSlots(slots);
        machine.beforeNative(frame.closure.environment, frame.callBudget);
        return binary.apply(machine, first, second);
      }
    }
    return Calls.call(callee, takeArguments(call, slots), machine, frame.closure, frame.callBudget);
  }

  /** Moves a call's arguments out of the frame. */
  private static Object[] takeArguments(Instruction call, Object[] slots) {
    Object[] arguments = call.operandsFrom(1, slots);
    call.clearDeadSlots(slots);
    return arguments;
  }

  /** {@code CALL_NAMED} and {@code APPLY}. */
  Instruction callIndirectly(Instruction call, Object[] slots) {
    Object callee = call.first(slots);
    Object[] arguments;
    if (call instanceof Instruction.NamedCall named) {
      callee = Calls.toCallable(callee, machine, frame.closure);
      Object[] values = call.operandsFrom(1, slots);
      arguments = Calls.bindNamed(machine, frame.closure, (Callable) callee, values, named.names);
    } else {
      arguments = Calls.spread(machine, callee, call.second(slots));
      if (arguments == null) {
        slots[call.target] =
            Calls.applyOperator(callee, call.second(slots), machine, frame.closure);
        return call.next;
      }
    }
    call.clearDeadSlots(slots);
    if (callee instanceof Closure closure && takesFrame(closure, frame.callBudget)) {
      return enter(
          RegisterFrame.ofCall(machine, closure, arguments, frame.callBudget, frame, call));
    }
    frame.waitingAt = call.index;
    slots[call.target] = Calls.call(callee, arguments, machine, frame.closure, frame.callBudget);
    return call.next;
  }

  /** {@code TAIL_CALL} and {@code TAIL_APPLY}. The callee's frame replaces this one. */
  @Nullable Instruction tailCall(Instruction call, Object[] slots) {
    Object callee = call.first(slots);
    Object[] arguments =
        call.opcode == RegisterOpcode.TAIL_CALL
            ? call.operandsFrom(1, slots)
            : Calls.spread(machine, callee, call.second(slots));
    if (arguments == null) {
      return leave(Calls.applyOperator(callee, call.second(slots), machine, frame.closure));
    }
    long callBudget = Calls.tailBudget(frame.closure, frame.callBudget);
    if (callee instanceof Closure closure && takesFrame(closure, callBudget)) {
      return enter(
          RegisterFrame.ofCall(machine, closure, arguments, callBudget, frame.caller, frame.call));
    }
    frame.waitingAt = call.index;
    Object outcome =
        Calls.leaveTailCall(callee, arguments, machine, frame.closure, frame.callBudget);
    RegisterFrame caller = frame.caller;
    Instruction waiting = frame.call;
    if (caller == null || waiting == null) {
      return leave(outcome);
    }
    // This call is over, so one that is pending is made from the caller's instruction.
    frame = caller;
    frame.waitingAt = waiting.index;
    failedAt = waiting;
    caller.slots[waiting.target] = Calls.trampoline(outcome, machine, caller.callBudget);
    failedAt = null;
    return waiting.next;
  }
}
