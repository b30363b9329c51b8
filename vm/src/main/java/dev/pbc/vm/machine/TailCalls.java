package dev.pbc.vm.machine;

import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Kind;
import dev.pbc.vm.link.LinkedCode;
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
      Object callee, Object[] arguments, Machine machine, Closure caller, long room) {
    if (!(callee instanceof Closure closure)) {
      return Calls.callOther(machine, caller, callee, room, arguments);
    }
    Calls.checkArgumentCount(closure, arguments.length);
    LinkedCode code = closure.routine.code();
    Calls.charge(machine, code, outside(caller, room));
    // The callee's entry charges it again, and now cannot fail.
    machine.step(-code.callCost());
    machine.pendingCallee = closure;
    machine.pendingArguments = arguments;
    return PENDING;
  }

  /** Like {@link #begin}, for {@code TAIL_APPLY}. */
  public static Object beginApply(
      Object left, Object right, Machine machine, Closure caller, long room) {
    Object[] arguments = Calls.spread(machine, left, right);
    return arguments == null
        ? Calls.apply(left, right, machine, caller, room)
        : begin(left, arguments, machine, caller, room);
  }

  /** Makes pending calls until one gives a result. */
  public static Object finish(Object outcome, Machine machine, long room) {
    Object result = outcome;
    while (result == PENDING) {
      Closure callee = Objects.requireNonNull(machine.pendingCallee);
      result = callee.routine.entry.bounce(machine, callee, room, takeArguments(machine));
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
  private static long outside(Closure closure, long room) {
    return closure.routine.index == 0 ? room : room + closure.routine.code().depthCost();
  }

  /** Begins an interpreted tail call; returns the frame to go on in, or else what to return. */
  static Object replace(Machine machine, Frame frame, Instruction call) {
    Object[] slots = frame.slots;
    Object first = call.first(slots);
    Object outcome =
        call.kind == Kind.TAIL_APPLY
            ? beginApply(first, call.second(slots), machine, frame.closure, frame.room)
            : begin(first, call.operandsFrom(1, slots), machine, frame.closure, frame.room);
    Closure callee = machine.pendingCallee;
    long room = outside(frame.closure, frame.room);
    if (outcome == PENDING && callee != null && Calls.takesFrame(machine, callee, room)) {
      return Calls.newFrame(
          machine, callee, takeArguments(machine), room, frame.caller, frame.call);
    }
    return outcome;
  }
}
