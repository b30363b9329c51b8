package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.UnsetVariables;
import dev.pbc.vm.machine.Unwinder;
import dev.pbc.vm.machine.Upvalue;
import dev.pbc.vm.ops.Comparisons;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.ops.Operators;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs register code. A call of a script function creates a {@link RegisterFrame} and stays in the
 * loop, so recursion uses no Java stack.
 *
 * <p>HotSpot does not compile a method of more than 8,000 bytes, and keeps few values in machine
 * registers. So the loop has only the frequent cases, and only four variables.
 */
final class RegisterInterpreter {
  private RegisterInterpreter() {}

  /** Runs until the given frame returns. It may leave a tail call; see {@link Calls#trampoline}. */
  static Object run(Machine machine, RegisterFrame first, Instruction start) {
    RegisterFrame frame = first;
    Instruction at = start;
    while (true) {
      Object[] slots = frame.slots;
      try {
        int dispatch = at.dispatch;
        while (true) {
          switch (dispatch) {
            case Dispatch.MOVE -> {
              slots[at.target] = at.first(slots);
              at = at.next;
            }
            case Dispatch.CHECK -> {
              requireSet(slots[slotOf(at)], frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_GLOBAL -> {
              slots[at.target] =
                  requireSet(frame.closure.environment.globals[slotOf(at)], frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_FUNCTION -> {
              Object value = requireSet(frame.closure.environment.globals[slotOf(at)], frame, at);
              slots[at.target] = value;
              at = Calls.isFunction(value) ? at.next.next : at.next;
            }
            case Dispatch.LOAD_CAPTURE -> {
              slots[at.target] = requireSet(frame.closure.captures[slotOf(at)], frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_UPVALUE -> {
              slots[at.target] = requireSet(((Upvalue) slots[slotOf(at)]).value, frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_CAPTURED_UPVALUE -> {
              Upvalue upvalue = (Upvalue) frame.closure.captures[slotOf(at)];
              slots[at.target] = requireSet(upvalue.value, frame, at);
              at = at.next;
            }
            case Dispatch.STORE_UPVALUE -> {
              ((Upvalue) slots[slotOf(at)]).value = at.first(slots);
              at = at.next;
            }
            case Dispatch.STORE_CAPTURED_UPVALUE -> {
              ((Upvalue) frame.closure.captures[slotOf(at)]).value = at.first(slots);
              at = at.next;
            }
            case Dispatch.ADD -> {
              slots[at.target] =
                  Operators.add(at.first(slots), at.second(slots), machine, at.language);
              at = at.next;
            }
            case Dispatch.ADD_INTEGER -> {
              Object left = at.firstInSlot(slots);
              slots[at.target] =
                  left instanceof Long integer
                      ? Arithmetic.add(integer, ((Instruction.Binary) at).immediate)
                      : Operators.addMixed(left, at.second(slots), machine, at.language);
              at = at.next;
            }
            case Dispatch.SUBTRACT -> {
              slots[at.target] =
                  Operators.subtract(at.first(slots), at.second(slots), machine, at.language);
              at = at.next;
            }
            case Dispatch.SUBTRACT_INTEGER -> {
              Object left = at.firstInSlot(slots);
              slots[at.target] =
                  left instanceof Long integer
                      ? Arithmetic.subtract(integer, ((Instruction.Binary) at).immediate)
                      : Operators.subtract(left, at.second(slots), machine, at.language);
              at = at.next;
            }
            case Dispatch.MULTIPLY -> {
              slots[at.target] =
                  Operators.multiply(at.first(slots), at.second(slots), machine, at.language);
              at = at.next;
            }
            case Dispatch.DIVIDE -> {
              slots[at.target] =
                  Operators.divide(at.first(slots), at.second(slots), machine, at.language);
              at = at.next;
            }
            case Dispatch.INCREMENT -> {
              slots[at.target] =
                  Operators.unary(at.first(slots), machine, at.language, UnaryOperator.INCREMENT);
              at = at.next;
            }
            case Dispatch.REMAINDER -> {
              slots[at.target] =
                  Operators.remainder(at.first(slots), at.second(slots), machine, at.language);
              at = at.next;
            }

            case Dispatch.LOOP -> {
              chargeIteration(machine, at, slots);
              at = at.next;
            }
            case Dispatch.HOT_LOOP -> {
              chargeIteration(machine, at, slots);
              OsrCode compiled = optimiserOf(frame).compiledLoop(machine, frame, at);
              if (compiled == null) {
                at = at.next;
              } else {
                at.clearDeadSlots(slots);
                OsrCode.Exit exit = compiled.run(machine, frame);
                at = exit.at();
                if (exit.thrown() != null) {
                  throw Unwinder.unchecked(exit.thrown());
                }
              }
            }
            case Dispatch.SEGMENT -> {
              Instruction head = at;
              OsrCode compiled = optimiserOf(frame).compiledSegment(machine, frame, head);
              if (compiled != null) {
                OsrCode.Exit exit = compiled.run(machine, frame);
                at = exit.at();
                if (exit.thrown() != null) {
                  throw Unwinder.unchecked(exit.thrown());
                }
              }
              // There is no code yet, or it has left this very instruction to the interpreter.
              if (at == head) {
                dispatch = optimiserOf(frame).sample(at, slots);
                continue;
              }
            }
            case Dispatch.BRANCH ->
                at = Operators.isTruthy(at.first(slots), at.language) ? at.next : at.jump;
            case Dispatch.COMPARE -> {
              boolean holds =
                  Comparisons.holds(
                      at.first(slots),
                      at.second(slots),
                      ((Instruction.Binary) at).outcomes,
                      machine,
                      at.language);
              at = holds ? at.next : at.jump;
            }
            case Dispatch.COMPARE_INTEGER -> {
              Object left = at.firstInSlot(slots);
              boolean holds =
                  left instanceof Long integer
                      ? Comparisons.holds(
                          integer.longValue(),
                          ((Instruction.Binary) at).immediate,
                          ((Instruction.Binary) at).outcomes)
                      : Comparisons.holdsMixed(
                          left,
                          at.second(slots),
                          ((Instruction.Binary) at).outcomes,
                          machine,
                          at.language);
              at = holds ? at.next : at.jump;
            }
            case Dispatch.NEXT -> {
              Object item = Containers.cursor(at.first(slots)).next(machine);
              if (item == null) {
                at = at.jump;
              } else {
                slots[at.target] = item;
                at = at.next;
              }
            }

            case Dispatch.GET_INDEX -> {
              slots[at.target] =
                  Containers.get(
                      at.first(slots),
                      at.second(slots),
                      ((Instruction.Index) at).access,
                      machine,
                      at.language);
              at = at.next;
            }
            case Dispatch.GET_KEY -> {
              Instruction.Index index = (Instruction.Index) at;
              Object container = at.first(slots);
              Object key = at.second(slots);
              int hint = index.locate(container, key);
              slots[at.target] =
                  Containers.getKey(container, key, hint, index.access, machine, at.language);
              at = at.next;
            }
            case Dispatch.SET_INDEX -> {
              slots[at.target] =
                  Containers.set(
                      at.first(slots),
                      at.second(slots),
                      at.operand(2, slots),
                      machine,
                      at.language);
              at = at.next;
            }
            case Dispatch.SET_KEY -> {
              Object container = at.first(slots);
              Object key = at.second(slots);
              int hint = ((Instruction.Index) at).locate(container, key);
              slots[at.target] =
                  Containers.setKey(
                      container, key, at.operand(2, slots), hint, machine, at.language);
              at = at.next;
            }
            case Dispatch.MAKE_ARRAY -> {
              slots[at.target] = Table.ofArray(machine, at.operandsFrom(0, slots));
              at = at.next;
            }
            case Dispatch.GET_FIELD -> {
              slots[at.target] = Members.getField(at.first(slots), cacheOf(at), machine);
              at = at.next;
            }
            case Dispatch.SET_FIELD -> {
              Members.setField(at.first(slots), at.second(slots), cacheOf(at), machine);
              at = at.next;
            }

            case Dispatch.TO_CALLABLE -> {
              slots[at.target] = Calls.toCallable(at.first(slots), machine, frame.closure);
              at = at.next;
            }
            case Dispatch.SELECT_BY_TYPE -> {
              Object receiver = at.first(slots);
              Object found = select(frame, (Instruction.Select) at, receiver);
              slots[at.target] = Calls.toCallable(found, machine, frame.closure);
              slots[at.target + 1] = receiver;
              at = at.next;
            }
            case Dispatch.GET_METHOD -> {
              Object receiver = at.first(slots);
              slots[at.target] = Members.method(receiver, cacheOf(at), machine, false);
              slots[at.target + 1] = receiver;
              at = at.next;
            }
            case Dispatch.CALL -> {
              Object callee = at.first(slots);
              if (callee instanceof Closure closure
                  && takesFrame(machine, closure, frame.callBudget)) {
                frame = pushFrame(machine, frame, at, closure);
                slots = frame.slots;
                at = frame.code().entry();
              } else {
                slots[at.target] = callInJava(machine, frame, at, callee);
                at = at.next;
              }
            }
            case Dispatch.CALL_INDIRECTLY -> {
              RegisterFrame callee = callIndirectly(machine, frame, at);
              if (callee == null) {
                at = at.next;
              } else {
                frame = callee;
                slots = frame.slots;
                at = frame.code().entry();
              }
            }
            case Dispatch.RETURN -> {
              Object result = at.first(slots);
              if (frame.caller == null || frame.call == null) {
                return result;
              }
              at = frame.call;
              frame = frame.caller;
              slots = frame.slots;
              slots[at.target] = result;
              at = at.next;
            }
            case Dispatch.TAIL_CALL -> {
              Object outcome = tailCall(machine, frame, at);
              if (outcome instanceof RegisterFrame callee) {
                frame = callee;
                slots = frame.slots;
                at = frame.code().entry();
              } else if (frame.caller == null || frame.call == null) {
                return outcome;
              } else {
                at = frame.call;
                frame = frame.caller;
                slots = frame.slots;
                slots[at.target] = Calls.trampoline(outcome, machine, frame.callBudget);
                at = at.next;
              }
            }

            case Dispatch.PROFILE -> {
              dispatch = optimiserOf(frame).sample(at, slots);
              continue;
            }
            default -> at = executeRare(machine, frame, at);
          }
          dispatch = at.dispatch;
        }
      } catch (Failure | OutOfMemoryError | StackOverflowError thrown) {
        Unwinder.Caught caught = Unwinder.unwind(machine, frame, at.origin, thrown);
        frame = (RegisterFrame) caught.frame();
        at = frame.enterHandler(caught);
      }
    }
  }

  private static void chargeIteration(Machine machine, Instruction loop, Object[] slots) {
    if (machine.spend(((Instruction.Loop) loop).cost)) {
      loop.clearDeadSlots(slots);
      machine.check();
    }
  }

  private static Optimiser optimiserOf(RegisterFrame frame) {
    return Objects.requireNonNull(frame.function().optimiser);
  }

  private static InlineCache cacheOf(Instruction at) {
    return ((Instruction.OnMember) at).cache;
  }

  // Variables

  private static int slotOf(Instruction at) {
    return ((Instruction.OnVariable) at).slot;
  }

  private static Location locationOf(Instruction at) {
    return ((Instruction.OnVariable) at).location;
  }

  private static Object requireSet(@Nullable Object value, RegisterFrame frame, Instruction at) {
    if (value == null) {
      throw UnsetVariables.error(frame.closure, locationOf(at).name());
    }
    return value;
  }

  private static Object select(RegisterFrame frame, Instruction.Select at, Object receiver) {
    Location[] candidates = at.candidates;
    Location fallback = candidates[candidates.length - 1];
    Object typed =
        frame.read(candidates[Members.candidateFor(receiver, candidates.length, at.language)]);
    Object found = typed != null ? typed : frame.read(fallback);
    if (found == null) {
      throw UnsetVariables.error(frame.closure, fallback.name());
    }
    return found;
  }

  // Calls

  /**
   * Counts a call, and returns whether this loop should run it rather than compiled code. On the
   * stack reserve it runs every call, because compiled recursion would use the reserve up too.
   */
  private static boolean takesFrame(Machine machine, Closure callee, long callBudget) {
    return callee.prototype.interpreter instanceof RegisterFunction function
        && (machine.isOnStackReserve() || function.staysInterpreted(machine, callBudget));
  }

  /** Starts a {@code CALL}. Arguments that match the parameters need no array of their own. */
  private static RegisterFrame pushFrame(
      Machine machine, RegisterFrame caller, Instruction call, Closure callee) {
    Prototype prototype = callee.prototype;
    int count = call.slots.length - 1;
    if (count != prototype.parameterCount) {
      Object[] arguments = takeArguments(call, caller.slots);
      return RegisterFrame.ofCall(machine, callee, arguments, caller.callBudget, caller, call);
    }
    long callBudget = Calls.charge(machine, prototype, caller.callBudget);
    Object[] slots = new Object[prototype.frameSize];
    if (count > 0) {
      slots[0] = call.second(caller.slots);
      for (int parameter = 1; parameter < count; parameter++) {
        slots[parameter] = call.operand(parameter + 1, caller.slots);
      }
    }
    call.clearDeadSlots(caller.slots);
    return new RegisterFrame(callee, slots, callBudget, caller, call);
  }

  /** Makes a {@code CALL} that gets no frame here. Most native functions need no argument array. */
  private static Object callInJava(
      Machine machine, RegisterFrame frame, Instruction call, Object callee) {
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
    return Calls.call(callee, takeArguments(call, slots), machine, frame.closure, frame.callBudget);
  }

  /** Moves a call's arguments out of the frame. */
  private static Object[] takeArguments(Instruction call, Object[] slots) {
    Object[] arguments = call.operandsFrom(1, slots);
    call.clearDeadSlots(slots);
    return arguments;
  }

  /**
   * Starts a {@code CALL_NAMED} or an {@code APPLY}. Returns the callee's frame, or null if the
   * instruction is finished and has stored its result.
   */
  private static @Nullable RegisterFrame callIndirectly(
      Machine machine, RegisterFrame frame, Instruction call) {
    Object[] slots = frame.slots;
    Object callee = call.first(slots);
    Object[] arguments;
    if (call instanceof Instruction.NamedCall named) {
      callee = Calls.toCallable(callee, machine, frame.closure);
      Object[] values = call.operandsFrom(1, slots);
      arguments = Calls.bindNamed(machine, frame.closure, (Callable) callee, values, named.names);
    } else {
      arguments = Calls.spread(machine, callee, call.second(slots));
      if (arguments == null) {
        slots[call.target] =
            Calls.applyOperator(callee, call.second(slots), machine, frame.closure);
        return null;
      }
    }
    call.clearDeadSlots(slots);
    if (callee instanceof Closure closure && takesFrame(machine, closure, frame.callBudget)) {
      return RegisterFrame.ofCall(machine, closure, arguments, frame.callBudget, frame, call);
    }
    slots[call.target] = Calls.call(callee, arguments, machine, frame.closure, frame.callBudget);
    return null;
  }

  /** Starts a tail call. Returns the frame that replaces this one, or else this one's result. */
  private static Object tailCall(Machine machine, RegisterFrame frame, Instruction call) {
    Object[] slots = frame.slots;
    Object callee = call.first(slots);
    Object[] arguments =
        call.opcode == RegisterOpcode.TAIL_CALL
            ? call.operandsFrom(1, slots)
            : Calls.spread(machine, callee, call.second(slots));
    if (arguments == null) {
      return Calls.applyOperator(callee, call.second(slots), machine, frame.closure);
    }
    long callBudget = Calls.tailBudget(frame.closure, frame.callBudget);
    if (callee instanceof Closure closure && takesFrame(machine, closure, callBudget)) {
      return RegisterFrame.ofCall(
          machine, closure, arguments, callBudget, frame.caller, frame.call);
    }
    return Calls.leaveTailCall(callee, arguments, machine, frame.closure, frame.callBudget);
  }

  // The instructions that have no case of their own in the loop

  /** Runs an instruction, and returns the next one. */
  private static Instruction executeRare(Machine machine, RegisterFrame frame, Instruction at) {
    Object[] slots = frame.slots;
    switch (at.opcode) {
      case PASS -> {}
      case STORE -> frame.closure.environment.globals[slotOf(at)] = at.first(slots);
      case RESET -> {
        Location location = locationOf(at);
        frame.storageOf(location)[location.index()] =
            location.isUpvalue() ? Upvalue.of(null) : null;
      }
      case BOX -> slots[slotOf(at)] = Upvalue.of(slots[slotOf(at)]);
      case REMOVE_FIELD -> Members.removeField(at.first(slots), cacheOf(at), machine);
      case TEST -> {
        boolean same =
            Comparisons.identical(at.first(slots), at.second(slots), machine, at.language);
        return same ? at.next : at.jump;
      }
      case GET_INHERITED -> {
        Object receiver = at.first(slots);
        slots[at.target] = Members.method(receiver, cacheOf(at), machine, true);
        slots[at.target + 1] = receiver;
      }
      case RETHROW -> throw Unwinder.rethrown(at.first(slots));
      default -> slots[at.target] = evaluateRare(machine, frame, at);
    }
    return at.next;
  }

  private static Object evaluateRare(Machine machine, RegisterFrame frame, Instruction at) {
    Object[] slots = frame.slots;
    LanguageRuntime language = at.language;
    Prototype function = frame.closure.prototype;
    return switch (at.opcode) {
      case BINARY ->
          Operators.binary(
              at.first(slots),
              at.second(slots),
              machine,
              language,
              ((Instruction.Binary) at).operator);
      case UNARY ->
          Operators.unary(at.first(slots), machine, language, ((Instruction.Unary) at).operator);
      case IS_SET -> frame.read(locationOf(at)) != null;
      case UNDEFINED ->
          throw UnsetVariables.error(frame.closure, ((Instruction.Undefined) at).name);
      case ITERATE ->
          Containers.iterate(
              at.first(slots),
              machine,
              language,
              function.owner,
              machine.pins,
              pinScope(frame, at));
      case CURSOR_KEY -> Containers.cursor(at.first(slots)).key();
      case CLOSURE -> closure(machine, frame, (Instruction.MakeClosure) at);
      case MAKE_RECORD ->
          Table.ofRecord(machine, ((Instruction.MakeRecord) at).keys, at.operandsFrom(0, slots));
      case MAKE_SEQUENCE -> Sequence.of(machine, at.operandsFrom(0, slots));
      case APPEND -> Containers.append(at.first(slots), at.second(slots), machine, language);
      case REMOVE_INDEX -> language.removeIndex(machine, at.first(slots), at.second(slots));
      case SHARE -> Containers.share(at.first(slots));
      case LEND -> machine.pins.lend(at.first(slots), pinScope(frame, at));
      case RECLAIM -> machine.pins.reclaim(at.first(slots));
      case NEW ->
          frame.closure.instantiate(
              machine,
              ((Instruction.OnClass) at).type,
              function.traceEntryAt(at.origin).position());
      case INSTANCE_OF -> Members.isInstance(at.first(slots), ((Instruction.OnClass) at).type);
      default -> throw new IllegalStateException(at.opcode + " has a case of its own");
    };
  }

  private static long pinScope(RegisterFrame frame, Instruction at) {
    return CallBudget.pinScope(
        frame.callBudget, frame.closure.prototype.handlerTargetAt(at.origin));
  }

  private static Closure closure(Machine machine, RegisterFrame frame, Instruction.MakeClosure at) {
    Object[] captures = new Object[at.captures.length];
    for (int capture = 0; capture < captures.length; capture++) {
      captures[capture] = frame.holder(at.captures[capture]);
    }
    return frame.closure.enclose(machine, at.function, captures);
  }
}
