package dev.pbc.vm.machine;

import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterCode;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.Objects;

/**
 * Calls in constant stack. The interpreter just replaces a frame. Compiled code cannot, so it notes
 * the call in the machine and returns {@code PENDING}, and whoever called it makes that call.
 */
public final class TailCalls {
  private static final Object PENDING = new Object();

  private TailCalls() {}

  /**
   * Makes a call of anything but a closure, and returns its result; or leaves the call of a closure
   * pending. What can go wrong with the call itself goes wrong now, while its position is known.
   */
  public static Object begin(
      Object callee, Object[] arguments, Machine machine, Closure caller, long callBudget) {
    if (!(callee instanceof Closure closure)) {
      return Calls.callOther(machine, caller, callee, callBudget, arguments);
    }
    Calls.checkArgumentCount(closure, arguments.length);
    RegisterCode code = closure.prototype.code();
    Calls.charge(machine, code, outside(caller, callBudget));
    // The callee's entry charges it again, and now cannot fail.
    machine.step(-code.callCost());
    machine.pendingCallee = closure;
    machine.pendingArguments = arguments;
    return PENDING;
  }

  /** Like {@link #begin}, for {@code TAIL_APPLY}. */
  public static Object beginApply(
      Object left, Object right, Machine machine, Closure caller, long callBudget) {
    Object[] arguments = Calls.spread(machine, left, right);
    return arguments == null
        ? Calls.apply(left, right, machine, caller, callBudget)
        : begin(left, arguments, machine, caller, callBudget);
  }

  /** Makes pending calls until one gives a result. */
  public static Object finish(Object outcome, Machine machine, long callBudget) {
    Object result = outcome;
    while (result == PENDING) {
      Closure callee = Objects.requireNonNull(machine.pendingCallee);
      result =
          callee.prototype.entry.enterFromTrampoline(
              machine, callee, callBudget, takeArguments(machine));
    }
    return result;
  }

  private static Object[] takeArguments(Machine machine) {
    Object[] arguments = machine.pendingArguments;
    machine.pendingCallee = null;
    machine.pendingArguments = Closure.NO_CAPTURES;
    return arguments;
  }

  /** The room that a call was made with, given the room inside it. */
  private static long outside(Closure closure, long callBudget) {
    return closure.prototype.index == 0
        ? callBudget
        : callBudget + closure.prototype.code().depthCost();
  }

  /** Begins an interpreted tail call; returns the frame to go on in, or else what to return. */
  static Object replace(Machine machine, Frame frame, Instruction call) {
    Object[] slots = frame.slots;
    Object first = call.first(slots);
    Object outcome =
        call.opcode == RegisterOpcode.TAIL_APPLY
            ? beginApply(first, call.second(slots), machine, frame.closure, frame.callBudget)
            : begin(first, call.operandsFrom(1, slots), machine, frame.closure, frame.callBudget);
    Closure callee = machine.pendingCallee;
    long callBudget = outside(frame.closure, frame.callBudget);
    if (outcome == PENDING && callee != null && Calls.takesFrame(machine, callee, callBudget)) {
      return Calls.newFrame(
          machine, callee, takeArguments(machine), callBudget, frame.caller, frame.call);
    }
    return outcome;
  }
}
