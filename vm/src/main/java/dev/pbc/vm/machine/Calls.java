package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterCode;
import dev.pbc.vm.register.RegisterOpcode;
import org.jspecify.annotations.Nullable;

/** What a call does, apart from running the callee's code. */
public final class Calls {
  /** The entry of native functions, and of values that the language may know how to call. */
  static final CallTarget NOT_A_CLOSURE =
      new CallTarget() {
        @Override
        public Object call(
            Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
          return callOther(machine, caller, callee, callBudget, arguments);
        }
      };

  private Calls() {}

  /** Whether there is nothing for {@code TO_CALLABLE} to do; these classes are final, so quick. */
  public static boolean isFunction(@Nullable Object value) {
    return value instanceof Closure || value instanceof NativeFunction;
  }

  public static Object toCallable(Object value, Machine machine, Closure caller) {
    return isFunction(value) ? value : convert(value, machine, caller);
  }

  private static Callable convert(Object value, Machine machine, Closure caller) {
    machine.noteCaller(caller.environment);
    return caller.prototype.language.toCallable(machine, value, caller.prototype.owner);
  }

  /** What compiled code does before it calls a native body; returns the body's first argument. */
  public static Run beforeNative(Machine machine, Closure caller, long callBudget) {
    machine.beforeNative(caller.environment, callBudget);
    return machine;
  }

  static Object callOther(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    if (callee instanceof NativeFunction function) {
      return callNative(machine, caller.environment, function, callBudget, arguments);
    }
    // As a callback, so that the Java stack that this takes is counted.
    Callable function = convert(callee, machine, caller);
    machine.beforeNative(caller.environment, callBudget);
    return machine.call(function, arguments);
  }

  static Object callAnything(
      Machine machine, Environment caller, Callable callee, long callBudget, Object[] arguments) {
    return callee instanceof Closure closure
        ? closure.prototype.entry.call(machine, closure, closure, callBudget, arguments)
        : callNative(machine, caller, (NativeFunction) callee, callBudget, arguments);
  }

  private static Object callNative(
      Machine machine,
      Environment caller,
      NativeFunction function,
      long callBudget,
      Object[] arguments) {
    if (!function.signature().accepts(arguments.length)) {
      throw caller.program().linked().language().wrongArgumentCount(function, arguments.length);
    }
    machine.beforeNative(caller, callBudget);
    return function.invoke(machine, arguments);
  }

  /** Calls what is no closure with an instruction's operands, if possible without an array. */
  static Object callOther(Machine machine, Frame frame, Instruction call, Object callee) {
    Object[] slots = frame.slots;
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
    return callOther(machine, frame.closure, callee, frame.callBudget, takeArguments(call, slots));
  }

  /** Moves a call's arguments out of the frame. */
  private static Object[] takeArguments(Instruction call, Object[] slots) {
    Object[] arguments = call.operandsFrom(1, slots);
    call.clearDeadSlots(slots);
    return arguments;
  }

  /** Calls a closure's compiled code with an instruction's operands. */
  static Object callCompiled(Machine machine, Frame frame, Instruction call, Closure callee) {
    Object[] arguments = takeArguments(call, frame.slots);
    return callee.prototype.entry.call(machine, frame.closure, callee, frame.callBudget, arguments);
  }

  /** Calls any value; for compiled code, which has no heap frames to push. */
  public static Object call(
      Object callee, Object[] arguments, Machine machine, Closure caller, long callBudget) {
    return CallTarget.of(callee).call(machine, caller, callee, callBudget, arguments);
  }

  /** {@code APPLY} for compiled code. */
  public static Object apply(
      Object left, Object right, Machine machine, Closure caller, long callBudget) {
    Object[] arguments = spread(machine, left, right);
    return arguments == null
        ? caller.prototype.language.binary(machine, BinaryOperator.APPLY, left, right)
        : call(left, arguments, machine, caller, callBudget);
  }

  /** The arguments if {@code APPLY} of these operands is a call; otherwise null. */
  static Object @Nullable [] spread(Machine machine, Object left, Object right) {
    return isFunction(left) && right instanceof Sequence items ? items.toArray(machine) : null;
  }

  /** {@code CALL_NAMED} for compiled code. */
  public static Object callNamed(
      Object callee,
      Object[] values,
      String[] names,
      Machine machine,
      Closure caller,
      long callBudget) {
    Callable function = (Callable) toCallable(callee, machine, caller);
    Object[] arguments =
        NamedArguments.bind(machine, caller.prototype.language, function, values, names);
    return call(function, arguments, machine, caller, callBudget);
  }

  public static void checkArgumentCount(Closure callee, int count) {
    if (!callee.prototype.signature.accepts(count)) {
      throw callee.prototype.language.wrongArgumentCount(callee, count);
    }
  }

  /** Charges for entering a function, and returns the room inside it. */
  static long charge(Machine machine, RegisterCode code, long callBudget) {
    if (CallBudget.depth(callBudget) < code.depthCost()) {
      throw tooDeep(machine);
    }
    machine.step(code.callCost());
    return callBudget - code.depthCost();
  }

  private static LimitError tooDeep(Machine machine) {
    return new LimitError(
        LimitError.Kind.DEPTH, "depth limit of " + machine.budget().depth() + " calls exceeded");
  }

  /** Starts a call whose arguments are the operands of an instruction. */
  static Frame push(Machine machine, Frame caller, Instruction call, Closure callee) {
    Prototype prototype = callee.prototype;
    int count = call.slots.length - 1;
    if (count != prototype.parameterCount) {
      Object[] arguments = takeArguments(call, caller.slots);
      return newFrame(machine, callee, arguments, caller.callBudget, caller, call);
    }
    RegisterCode code = prototype.code();
    long callBudget = charge(machine, code, caller.callBudget);
    Object[] slots = new Object[code.frameSize()];
    if (count > 0) {
      slots[0] = call.second(caller.slots);
      for (int parameter = 1; parameter < count; parameter++) {
        slots[parameter] = call.operand(parameter + 1, caller.slots);
      }
    }
    call.clearDeadSlots(caller.slots);
    return new Frame(callee, slots, callBudget, caller, call);
  }

  static Frame newFrame(
      Machine machine,
      Closure callee,
      Object[] arguments,
      long outerBudget,
      @Nullable Frame caller,
      @Nullable Instruction call) {
    checkArgumentCount(callee, arguments.length);
    RegisterCode code = callee.prototype.code();
    long callBudget = charge(machine, code, outerBudget);
    Object[] slots = new Object[code.frameSize()];
    int count = Math.min(arguments.length, callee.prototype.parameterCount);
    System.arraycopy(arguments, 0, slots, 0, count);
    CallTarget.clear(arguments);
    return new Frame(callee, slots, callBudget, caller, call);
  }

  /**
   * Starts a {@code CALL_NAMED} or an {@code APPLY}. Returns the callee's frame; or null if the
   * instruction is done, with its result stored.
   */
  static @Nullable Frame pushIndirect(Machine machine, Frame frame, Instruction call) {
    Object[] slots = frame.slots;
    Object callee = call.first(slots);
    Object[] arguments;
    if (call.opcode == RegisterOpcode.APPLY) {
      arguments = spread(machine, callee, call.second(slots));
      if (arguments == null) {
        slots[call.target] =
            apply(callee, call.second(slots), machine, frame.closure, frame.callBudget);
        return null;
      }
    } else {
      callee = toCallable(callee, machine, frame.closure);
      Object[] values = call.operandsFrom(1, slots);
      String[] names = (String[]) call.detail;
      arguments = NamedArguments.bind(machine, call.language, (Callable) callee, values, names);
    }
    call.clearDeadSlots(slots);
    if (callee instanceof Closure closure && takesFrame(machine, closure, frame.callBudget)) {
      return newFrame(machine, closure, arguments, frame.callBudget, frame, call);
    }
    slots[call.target] = call(callee, arguments, machine, frame.closure, frame.callBudget);
    return null;
  }

  /** Whether the interpreter should run this call itself. */
  static boolean takesFrame(Machine machine, Closure callee, long callBudget) {
    return !callee.prototype.tiered
        || !Tiering.prefersCompiled(machine, callee.prototype, callBudget);
  }
}
