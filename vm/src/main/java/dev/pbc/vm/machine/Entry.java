package dev.pbc.vm.machine;

/**
 * How Java code, compiled scripts included, calls a function value. Each compiled function is a
 * subclass, which overrides the method for its own number of parameters. So a call in a script
 * becomes a virtual call with a type profile of its own, which HotSpot inlines, and undoes when the
 * function is redefined.
 */
public abstract class Entry {
  /** More arguments than this are passed in an array. */
  public static final int MAX_DIRECT_ARGUMENTS = 6;

  /** The entry for any value that a script may try to call. */
  public static Entry of(Object callee) {
    return callee instanceof Closure closure ? closure.routine.entry : Calls.NOT_A_CLOSURE;
  }

  /**
   * Calls with any number of arguments. Those for optional parameters may be null.
   *
   * @param caller the closure that is making the call
   */
  public abstract Object call(
      Machine machine, Closure caller, Object callee, long room, Object[] arguments);

  /** Like {@link #call}, but may leave a tail call pending; see {@link TailCalls}. */
  public Object bounce(Machine machine, Closure callee, long room, Object[] arguments) {
    return call(machine, callee, callee, room, arguments);
  }

  public Object call0(Machine machine, Closure caller, Object callee, long room) {
    return call(machine, caller, callee, room, new Object[0]);
  }

  public Object call1(Machine machine, Closure caller, Object callee, long room, Object a) {
    return call(machine, caller, callee, room, new Object[] {a});
  }

  public Object call2(
      Machine machine, Closure caller, Object callee, long room, Object a, Object b) {
    return call(machine, caller, callee, room, new Object[] {a, b});
  }

  public Object call3(
      Machine machine, Closure caller, Object callee, long room, Object a, Object b, Object c) {
    return call(machine, caller, callee, room, new Object[] {a, b, c});
  }

  public Object call4(
      Machine machine,
      Closure caller,
      Object callee,
      long room,
      Object a,
      Object b,
      Object c,
      Object d) {
    return call(machine, caller, callee, room, new Object[] {a, b, c, d});
  }

  public Object call5(
      Machine machine,
      Closure caller,
      Object callee,
      long room,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e) {
    return call(machine, caller, callee, room, new Object[] {a, b, c, d, e});
  }

  public Object call6(
      Machine machine,
      Closure caller,
      Object callee,
      long room,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e,
      Object f) {
    return call(machine, caller, callee, room, new Object[] {a, b, c, d, e, f});
  }
}
