package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Kind;
import dev.pbc.vm.link.LinkedCode;
import org.jspecify.annotations.Nullable;

/** What a call does, apart from running the callee's code. */
public final class Calls {
  /** The entry of native functions, and of values that the language may know how to call. */
  static final Entry NOT_A_CLOSURE =
      new Entry() {
        @Override
        public Object call(
            Machine machine, Closure caller, Object callee, long room, Object[] arguments) {
          return callOther(machine, caller, callee, room, arguments);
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
    return caller.routine.language.toCallable(machine, value, caller.routine.owner);
  }

  /** What compiled code does before it calls a native body; returns the body's first argument. */
  public static Run beforeNative(Machine machine, Closure caller, long room) {
    machine.beforeNative(caller.environment, room);
    return machine;
  }

  static Object callOther(
      Machine machine, Closure caller, Object callee, long room, Object[] arguments) {
    if (callee instanceof NativeFunction function) {
      return callNative(machine, caller.environment, function, room, arguments);
    }
    // As a callback, so that the Java stack that this takes is counted.
    Callable function = convert(callee, machine, caller);
    machine.beforeNative(caller.environment, room);
    return machine.call(function, arguments);
  }

  static Object callAnything(
      Machine machine, Environment caller, Callable callee, long room, Object[] arguments) {
    return callee instanceof Closure closure
        ? closure.routine.entry.call(machine, closure, closure, room, arguments)
        : callNative(machine, caller, (NativeFunction) callee, room, arguments);
  }

  private static Object callNative(
      Machine machine, Environment caller, NativeFunction function, long room, Object[] arguments) {
    if (!function.signature().accepts(arguments.length)) {
      throw caller.program().linked().language().wrongArgumentCount(function, arguments.length);
    }
    machine.beforeNative(caller, room);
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
        machine.beforeNative(frame.closure.environment, frame.room);
        return unary.apply(machine, argument);
      }
      NativeFunction.Binary binary = function.binary();
      if (count == 2 && binary != null) {
        Object first = call.second(slots);
        Object second = call.operand(2, slots);
        call.clearDeadSlots(slots);
        machine.beforeNative(frame.closure.environment, frame.room);
        return binary.apply(machine, first, second);
      }
    }
    return callOther(machine, frame.closure, callee, frame.room, takeArguments(call, slots));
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
    return callee.routine.entry.call(machine, frame.closure, callee, frame.room, arguments);
  }

  /** Calls any value; for compiled code, which has no heap frames to push. */
  public static Object call(
      Object callee, Object[] arguments, Machine machine, Closure caller, long room) {
    return Entry.of(callee).call(machine, caller, callee, room, arguments);
  }

  /** {@code APPLY} for compiled code. */
  public static Object apply(
      Object left, Object right, Machine machine, Closure caller, long room) {
    Object[] arguments = spread(machine, left, right);
    return arguments == null
        ? caller.routine.language.binary(machine, BinaryOperator.APPLY, left, right)
        : call(left, arguments, machine, caller, room);
  }

  /** The arguments if {@code APPLY} of these operands is a call; otherwise null. */
  static Object @Nullable [] spread(Machine machine, Object left, Object right) {
    return isFunction(left) && right instanceof Sequence items ? items.toArray(machine) : null;
  }

  /** {@code CALL_NAMED} for compiled code. */
  public static Object callNamed(
      Object callee, Object[] values, String[] names, Machine machine, Closure caller, long room) {
    Callable function = (Callable) toCallable(callee, machine, caller);
    Object[] arguments =
        NamedArguments.bind(machine, caller.routine.language, function, values, names);
    return call(function, arguments, machine, caller, room);
  }

  public static void checkArgumentCount(Closure callee, int count) {
    if (!callee.routine.signature.accepts(count)) {
      throw callee.routine.language.wrongArgumentCount(callee, count);
    }
  }

  /** Charges for entering a function, and returns the room inside it. */
  static long charge(Machine machine, LinkedCode code, long room) {
    if (Room.depth(room) < code.depthCost()) {
      throw tooDeep(machine);
    }
    machine.step(code.callCost());
    return room - code.depthCost();
  }

  private static LimitError tooDeep(Machine machine) {
    return new LimitError(
        LimitError.Kind.DEPTH, "depth limit of " + machine.budget().depth() + " calls exceeded");
  }

  /** Starts a call whose arguments are the operands of an instruction. */
  static Frame push(Machine machine, Frame caller, Instruction call, Closure callee) {
    Routine routine = callee.routine;
    int count = call.slots.length - 1;
    if (count != routine.parameterCount) {
      Object[] arguments = takeArguments(call, caller.slots);
      return newFrame(machine, callee, arguments, caller.room, caller, call);
    }
    LinkedCode code = routine.code();
    long room = charge(machine, code, caller.room);
    Object[] slots = new Object[code.frameSize()];
    if (count > 0) {
      slots[0] = call.second(caller.slots);
      for (int parameter = 1; parameter < count; parameter++) {
        slots[parameter] = call.operand(parameter + 1, caller.slots);
      }
    }
    call.clearDeadSlots(caller.slots);
    return new Frame(callee, slots, room, caller, call);
  }

  static Frame newFrame(
      Machine machine,
      Closure callee,
      Object[] arguments,
      long outerRoom,
      @Nullable Frame caller,
      @Nullable Instruction call) {
    checkArgumentCount(callee, arguments.length);
    LinkedCode code = callee.routine.code();
    long room = charge(machine, code, outerRoom);
    Object[] slots = new Object[code.frameSize()];
    int count = Math.min(arguments.length, callee.routine.parameterCount);
    System.arraycopy(arguments, 0, slots, 0, count);
    Entry.clear(arguments);
    return new Frame(callee, slots, room, caller, call);
  }

  /**
   * Starts a {@code CALL_NAMED} or an {@code APPLY}. Returns the callee's frame; or null if the
   * instruction is done, with its result stored.
   */
  static @Nullable Frame pushIndirect(Machine machine, Frame frame, Instruction call) {
    Object[] slots = frame.slots;
    Object callee = call.first(slots);
    Object[] arguments;
    if (call.kind == Kind.APPLY) {
      arguments = spread(machine, callee, call.second(slots));
      if (arguments == null) {
        slots[call.target] = apply(callee, call.second(slots), machine, frame.closure, frame.room);
        return null;
      }
    } else {
      callee = toCallable(callee, machine, frame.closure);
      Object[] values = call.operandsFrom(1, slots);
      String[] names = (String[]) call.detail;
      arguments = NamedArguments.bind(machine, call.language, (Callable) callee, values, names);
    }
    call.clearDeadSlots(slots);
    if (callee instanceof Closure closure && takesFrame(machine, closure, frame.room)) {
      return newFrame(machine, closure, arguments, frame.room, frame, call);
    }
    slots[call.target] = call(callee, arguments, machine, frame.closure, frame.room);
    return null;
  }

  /** Whether the interpreter should run this call itself. */
  static boolean takesFrame(Machine machine, Closure callee, long room) {
    return !callee.routine.tiered || !Tiering.prefersCompiled(machine, callee.routine, room);
  }
}
