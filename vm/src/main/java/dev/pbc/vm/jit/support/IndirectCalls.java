package dev.pbc.vm.jit.support;

import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import org.jspecify.annotations.Nullable;

/** The calls of compiled code whose function must be chosen, or whose arguments put in order. */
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

  /** Whether a native function's body has this arity, and takes so many arguments. */
  public static boolean fits(NativeFunction function, int arity, int argumentCount) {
    return function.arity() == arity
        && (argumentCount == arity || function.takesDirectly(argumentCount));
  }

  /**
   * {@code SELECT_BY_TYPE}, given the values of two candidates. Null unless it finds a function.
   */
  public static @Nullable Object select(
      @Nullable Object typed, @Nullable Object fallback, @Nullable NativeFunction standard) {
    Object found = Calls.select(typed, fallback, standard);
    return Calls.isFunction(found) ? found : null;
  }

  /** The same for any receiver. The indexes locate the candidates' values. */
  public static @Nullable Object select(
      int candidate,
      @Nullable Object[] values,
      int[] locations,
      @Nullable NativeFunction standard) {
    return select(values[locations[candidate]], values[locations[locations.length - 1]], standard);
  }
}
