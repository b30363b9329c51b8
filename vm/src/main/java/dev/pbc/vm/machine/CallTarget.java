package dev.pbc.vm.machine;

import java.util.Arrays;

/**
 * The way in which Java code, including compiled scripts, calls a function value. Each compiled
 * function is a subclass that overrides the method for its own number of parameters. So each call
 * in a script becomes a virtual call with its own type profile. HotSpot inlines it, and undoes that
 * if the function is replaced. These methods may take and return {@link PassedNumbers}.
 *
 * <p>Each method clears its own references to the arguments once it has passed them on. Otherwise a
 * Java frame that HotSpot has not compiled would keep them alive for the whole call, long after the
 * callee has dropped them.
 */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // Parameters are cleared for that reason.
public abstract class CallTarget {
  /** More arguments than this are passed in an array. */
  public static final int MAX_DIRECT_ARGUMENTS = 6;

  /** Returns the target for any value that a script may try to call. */
  public static CallTarget of(Object callee) {
    return callee instanceof Closure closure ? closure.prototype.target : Calls.NOT_A_CLOSURE;
  }

  /** Empties an array whose arguments have been taken out. */
  public static void clear(Object[] arguments) {
    Arrays.fill(arguments, null);
  }

  /**
   * Calls with any number of arguments. Those for optional parameters may be null.
   *
   * @param caller the closure that is making the call
   */
  public abstract Object call(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments);

  /** Like {@link #call}, but may leave a tail call pending for {@link Calls#trampoline} to make. */
  public Object enter(Machine machine, Closure callee, long callBudget, Object[] arguments) {
    return call(machine, callee, callee, callBudget, arguments);
  }

  public Object call0(Machine machine, Closure caller, Object callee, long callBudget) {
    return call(machine, caller, callee, callBudget, new Object[0]);
  }

  public Object call1(Machine machine, Closure caller, Object callee, long callBudget, Object a) {
    Object[] arguments = {a};
    a = null;
    return call(machine, caller, callee, callBudget, PassedNumbers.resolve(machine, arguments));
  }

  public Object call2(
      Machine machine, Closure caller, Object callee, long callBudget, Object a, Object b) {
    Object[] arguments = {a, b};
    a = b = null;
    return call(machine, caller, callee, callBudget, PassedNumbers.resolve(machine, arguments));
  }

  public Object call3(
      Machine machine,
      Closure caller,
      Object callee,
      long callBudget,
      Object a,
      Object b,
      Object c) {
    Object[] arguments = {a, b, c};
    a = b = c = null;
    return call(machine, caller, callee, callBudget, PassedNumbers.resolve(machine, arguments));
  }

  public Object call4(
      Machine machine,
      Closure caller,
      Object callee,
      long callBudget,
      Object a,
      Object b,
      Object c,
      Object d) {
    Object[] arguments = {a, b, c, d};
    a = b = c = d = null;
    return call(machine, caller, callee, callBudget, PassedNumbers.resolve(machine, arguments));
  }

  public Object call5(
      Machine machine,
      Closure caller,
      Object callee,
      long callBudget,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e) {
    Object[] arguments = {a, b, c, d, e};
    a = b = c = d = e = null;
    return call(machine, caller, callee, callBudget, PassedNumbers.resolve(machine, arguments));
  }

  public Object call6(
      Machine machine,
      Closure caller,
      Object callee,
      long callBudget,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e,
      Object f) {
    Object[] arguments = {a, b, c, d, e, f};
    a = b = c = d = e = f = null;
    return call(machine, caller, callee, callBudget, PassedNumbers.resolve(machine, arguments));
  }
}
