package dev.pbc.vm.jit.support;

import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.PassedNumbers;
import dev.pbc.vm.machine.Unwinder;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The superclass of a compiled function. It has no state: constants are static fields. */
public abstract class CompiledFunction extends CallTarget {
  /** Runs the body. The array has one element for each parameter. */
  protected abstract Object runBody(
      Machine machine, Closure callee, long callBudget, Object[] arguments);

  @Override
  public final Object call(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    return Calls.trampoline(
        enter(machine, (Closure) callee, callBudget, arguments), machine, callBudget);
  }

  @Override
  public final Object enter(Machine machine, Closure callee, long callBudget, Object[] arguments) {
    int parameterCount = callee.prototype.parameterCount;
    if (arguments.length == parameterCount) {
      return runBody(machine, callee, callBudget, arguments);
    }
    Calls.checkArgumentCount(callee, arguments.length);
    Object[] fitted = Arrays.copyOf(arguments, parameterCount);
    clear(arguments);
    return runBody(machine, callee, callBudget, fitted);
  }

  /** Every side exit ends here. The interpreter finishes the call from the position. */
  public static Object leave(
      @Nullable Throwable caught,
      Object[] spilled,
      int position,
      CallTarget code,
      Machine machine,
      Closure closure,
      long callBudget) {
    Instruction at = ExitReason.instructionOf(position, closure);
    ExitReason reason = ExitReason.of(position, caught);
    // A guard on an argument may fail before the others have been taken.
    PassedNumbers.resolve(machine, spilled);
    if (reason == ExitReason.GUARD_FAILED) {
      TieredFunction.of(closure.prototype).deoptimise(code, at, spilled);
    }
    return RegisterFunction.resume(
        machine, closure, callBudget, spilled, at, reason == ExitReason.THROWN ? caught : null);
  }

  /** The same, for code that has no tail call of its own, so that its callers make none for it. */
  public static Object leaveForResult(
      @Nullable Throwable caught,
      Object[] spilled,
      int position,
      CallTarget code,
      Machine machine,
      Closure closure,
      long callBudget) {
    Object outcome = leave(caught, spilled, position, code, machine, closure, callBudget);
    return Calls.trampoline(outcome, machine, Calls.tailBudget(closure, callBudget));
  }

  /** Adds the call to the trace of a failure that it does not catch, and returns what to throw. */
  public static Throwable fail(Throwable thrown, int position, Machine machine, Closure closure) {
    return Unwinder.leave(
        machine, closure, ExitReason.instructionOf(position, closure).origin, thrown);
  }
}
