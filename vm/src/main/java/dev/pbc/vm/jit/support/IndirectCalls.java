package dev.pbc.vm.jit.support;

import dev.pbc.runtime.value.Callable;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;

/** The calls of compiled code whose arguments must first be put in order. */
public final class IndirectCalls {
  private IndirectCalls() {}

  /** {@code CALL_NAMED}. */
  public static Object callNamed(
      Object callee,
      Object[] values,
      String[] names,
      Machine machine,
      Closure caller,
      long callBudget) {
    Callable function = (Callable) Calls.toCallable(callee, machine, caller);
    Object[] arguments = Calls.bindNamed(machine, caller, function, values, names);
    return CallTarget.of(function).call(machine, caller, function, callBudget, arguments);
  }

  /** {@code APPLY}. */
  public static Object apply(
      Object left, Object right, Machine machine, Closure caller, long callBudget) {
    Object[] arguments = Calls.spread(machine, left, right);
    return arguments == null
        ? Calls.applyOperator(left, right, machine, caller)
        : CallTarget.of(left).call(machine, caller, left, callBudget, arguments);
  }

  /** {@code TAIL_APPLY}. It may leave the call pending. */
  public static Object tailApply(
      Object left, Object right, Machine machine, Closure caller, long callBudget) {
    Object[] arguments = Calls.spread(machine, left, right);
    return arguments == null
        ? Calls.applyOperator(left, right, machine, caller)
        : Calls.leaveTailCall(left, arguments, machine, caller, callBudget);
  }
}
