package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Signature;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a call, which all tiers share: checking and charging it, calling a native function,
 * binding named arguments, and making a tail call. Each tier creates its own frames.
 *
 * <p>An array of arguments is handed over to the callee, which empties it. Otherwise the caller's
 * Java frame would keep the arguments alive for as long as the call lasts.
 */
public final class Calls {
  /** The target of native functions, and of other values that a language may know how to call. */
  static final CallTarget NOT_A_CLOSURE =
      new CallTarget() {
        @Override
        public Object call(
            Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
          return callOther(machine, caller, callee, callBudget, arguments);
        }
      };

  /** What a function returns in place of a result when it has left a tail call pending. */
  private static final Object PENDING = new Object();

  private Calls() {}

  // Finding the function

  /** Whether a value can be called as it is. Both classes are final, which makes the test quick. */
  public static boolean isFunction(@Nullable Object value) {
    return value instanceof Closure || value instanceof NativeFunction;
  }

  /** {@code TO_CALLABLE}: asks the language for the function that a value stands for. */
  public static Object toCallable(Object value, Machine machine, Closure caller) {
    return isFunction(value) ? value : convert(value, machine, caller);
  }

  /**
   * {@code SELECT_BY_TYPE}, given the values of the receiver's candidate and of the last one. So
   * that {@code sum = a.sum()} works, a variable that holds no function does not hide a standard
   * one.
   */
  public static @Nullable Object select(
      @Nullable Object typed, @Nullable Object fallback, @Nullable NativeFunction standard) {
    // For a type without a candidate of its own, both are the value of the last one.
    if (typed != null && typed != fallback) {
      return typed;
    }
    return standard == null || isFunction(fallback) ? fallback : standard;
  }

  private static Callable convert(Object value, Machine machine, Closure caller) {
    machine.noteCaller(caller.environment);
    return caller.prototype.language.toCallable(machine, value, caller.prototype.owner);
  }

  // Entering a closure

  /** Checks the number of arguments and charges the call. Returns the callee's call budget. */
  public static long admit(Machine machine, Closure callee, int argumentCount, long callBudget) {
    checkArgumentCount(callee, argumentCount);
    return charge(machine, callee.prototype, callBudget);
  }

  public static void checkArgumentCount(Closure callee, int count) {
    if (!callee.prototype.signature.accepts(count)) {
      throw callee.prototype.language.wrongArgumentCount(callee, count);
    }
  }

  /** Charges a call against the depth and step limits, and returns the callee's call budget. */
  public static long charge(Machine machine, Prototype callee, long callBudget) {
    if (CallBudget.depth(callBudget) < callee.depthCost) {
      throw tooDeep(machine);
    }
    machine.step(callee.callCost);
    return callBudget - callee.depthCost;
  }

  private static LimitError tooDeep(Machine machine) {
    return new LimitError(
        LimitError.Kind.DEPTH, "depth limit of " + machine.budget().depth() + " calls exceeded");
  }

  /** Creates the slots of a frame, and moves the arguments into its parameters. */
  public static Object[] newSlots(Prototype callee, Object[] arguments) {
    Object[] slots = new Object[callee.frameSize];
    System.arraycopy(arguments, 0, slots, 0, Math.min(arguments.length, callee.parameterCount));
    CallTarget.clear(arguments);
    return slots;
  }

  // Calling on the Java stack

  /** Calls any value and waits for its result. */
  public static Object call(
      Object callee, Object[] arguments, Machine machine, Closure caller, long callBudget) {
    return callee instanceof Callable function
        ? callFunction(machine, caller.environment, function, callBudget, arguments)
        : callOther(machine, caller, callee, callBudget, arguments);
  }

  static Object callFunction(
      Machine machine, Environment caller, Callable callee, long callBudget, Object[] arguments) {
    if (callee instanceof Closure closure) {
      Object outcome = closure.prototype.target.enter(machine, closure, callBudget, arguments);
      return trampoline(outcome, machine, callBudget);
    }
    return callNative(machine, caller, (NativeFunction) callee, callBudget, arguments);
  }

  /** Calls a value that is not a closure. */
  public static Object callOther(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    if (callee instanceof NativeFunction function) {
      return callNative(machine, caller.environment, function, callBudget, arguments);
    }
    // This is made as a callback, so that the Java stack that it takes is counted.
    Callable function = convert(callee, machine, caller);
    machine.beforeNative(caller.environment, callBudget);
    return machine.call(function, arguments);
  }

  private static Object callNative(
      Machine machine,
      Environment caller,
      NativeFunction function,
      long callBudget,
      Object[] arguments) {
    if (!function.signature().accepts(arguments.length)) {
      ScriptError error =
          caller.program().language().wrongArgumentCount(function, arguments.length);
      throw function.isStandard() ? error.withLazyHint(function::documentation) : error;
    }
    machine.beforeNative(caller, callBudget);
    return function.invoke(machine, arguments);
  }

  /** For compiled code that calls a native body directly. Returns the body's first argument. */
  public static Run beforeNative(Machine machine, Closure caller, long callBudget) {
    machine.beforeNative(caller.environment, callBudget);
    return machine;
  }

  // APPLY and CALL_NAMED

  /** Returns the arguments if {@code APPLY} of these operands is a call, and otherwise null. */
  public static Object @Nullable [] spread(Machine machine, Object left, Object right) {
    return isFunction(left) && right instanceof Sequence items ? items.toArray(machine) : null;
  }

  /** {@code APPLY} where it is not a call, and so is one of the language's operators. */
  public static Object applyOperator(Object left, Object right, Machine machine, Closure caller) {
    return caller.prototype.language.binary(machine, BinaryOperator.APPLY, left, right);
  }

  /**
   * Puts named arguments in the places of their parameters. A parameter that gets no argument is
   * left null for a closure, whose own code supplies the default. A native function's default is
   * filled in.
   *
   * @param names the names of the last values
   */
  public static Object[] bindNamed(
      Machine machine, Closure caller, Callable callee, Object[] values, String[] names) {
    LanguageRuntime language = caller.prototype.language;
    Signature signature = callee.signature();
    machine.step((long) names.length * signature.parameterCount() / 16);
    int positional = values.length - names.length;
    Object[] arguments = new Object[Math.max(positional, signature.parameterCount())];
    System.arraycopy(values, 0, arguments, 0, positional);
    for (int named = 0; named < names.length; named++) {
      int parameter = signature.parameterNames().indexOf(names[named]);
      if (parameter < 0 || arguments[parameter] != null) {
        throw language.wrongArgumentName(callee, names[named], parameter >= 0);
      }
      arguments[parameter] = values[positional + named];
    }
    for (int parameter = positional; parameter < arguments.length; parameter++) {
      if (arguments[parameter] == null && parameter < signature.requiredCount()) {
        throw language.wrongArgumentCount(callee, parameter);
      }
      if (arguments[parameter] == null && callee instanceof NativeFunction function) {
        arguments[parameter] = function.defaultValue(parameter);
      }
    }
    CallTarget.clear(values);
    return arguments;
  }

  // Tail calls. An interpreter makes one by replacing its frame. The JVM has no such instruction,
  // so in every other case the call is noted in the machine, the function returns PENDING, and its
  // caller makes the call from a loop, the trampoline. That is slow, so compiled code first uses
  // plain calls for as long as the machine has stack to spare.

  /** The call budget for a tail call, which is the one that the caller was itself called with. */
  public static long tailBudget(Closure caller, long callBudget) {
    return callBudget + caller.prototype.depthCost;
  }

  /** Leaves a tail call of a closure pending. Anything else is called at once, for its result. */
  public static Object leaveTailCall(
      Object callee, Object[] arguments, Machine machine, Closure caller, long callBudget) {
    if (!(callee instanceof Closure closure)) {
      return callOther(machine, caller, callee, callBudget, arguments);
    }
    admitTailCall(machine, caller, closure, arguments.length, callBudget);
    machine.pendingCallee = closure;
    machine.pendingArguments = arguments;
    return PENDING;
  }

  /**
   * If a tail call is refused, the error must point at its instruction. So it is admitted while the
   * caller is still there, and the steps are given back because entering the callee charges them.
   */
  public static void admitTailCall(
      Machine machine, Closure caller, Closure callee, int argumentCount, long callBudget) {
    admit(machine, callee, argumentCount, tailBudget(caller, callBudget));
    machine.spend(-callee.prototype.callCost);
  }

  /** Makes pending tail calls until one of them gives a result. */
  public static Object trampoline(Object outcome, Machine machine, long callBudget) {
    Object result = outcome;
    while (result == PENDING) {
      Closure callee = Objects.requireNonNull(machine.pendingCallee);
      result = callee.prototype.target.enter(machine, callee, callBudget, takePending(machine));
    }
    return result;
  }

  private static Object[] takePending(Machine machine) {
    Object[] arguments = Objects.requireNonNull(machine.pendingArguments);
    machine.pendingCallee = null;
    machine.pendingArguments = null;
    return arguments;
  }
}
