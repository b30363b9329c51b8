package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * The dispatch loop. A script call pushes a {@link Frame} and stays in the loop, so recursion takes
 * no Java stack. HotSpot will not compile a method of more than 8,000 bytes, and keeps few values
 * in registers, so the loop has only the frequent cases and only four variables.
 */
final class RegisterInterpreter {
  private RegisterInterpreter() {}

  /** Runs until the given frame returns. It may leave a tail call; see {@link TailCalls}. */
  static Object run(Machine machine, Frame first, Instruction start) {
    Frame frame = first;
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
              requireSet(slots[at.number], frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_GLOBAL -> {
              slots[at.target] =
                  requireSet(frame.closure.environment.globals[at.number], frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_FUNCTION -> {
              Object value = requireSet(frame.closure.environment.globals[at.number], frame, at);
              slots[at.target] = value;
              at = Calls.isFunction(value) ? at.next.next : at.next;
            }
            case Dispatch.LOAD_CAPTURE -> {
              slots[at.target] = requireSet(frame.closure.captures[at.number], frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_UPVALUE -> {
              slots[at.target] = requireSet(((Upvalue) slots[at.number]).value, frame, at);
              at = at.next;
            }
            case Dispatch.LOAD_CAPTURED_UPVALUE -> {
              Upvalue upvalue = (Upvalue) frame.closure.captures[at.number];
              slots[at.target] = requireSet(upvalue.value, frame, at);
              at = at.next;
            }
            case Dispatch.STORE_UPVALUE -> {
              ((Upvalue) slots[at.number]).value = at.first(slots);
              at = at.next;
            }
            case Dispatch.STORE_CAPTURED_UPVALUE -> {
              ((Upvalue) frame.closure.captures[at.number]).value = at.first(slots);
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
                      ? Arithmetic.add(integer, at.immediate)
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
                      ? Arithmetic.subtract(integer, at.immediate)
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
              chargeRound(machine, at, slots);
              at = at.next;
            }
            case Dispatch.HOT_LOOP -> {
              chargeRound(machine, at, slots);
              OsrCode compiled = Tiering.compiledLoop(machine, frame, at);
              if (compiled == null) {
                at = at.next;
              } else {
                at.clearDeadSlots(slots);
                OsrCode.Exit exit = compiled.run(machine, frame);
                at = exit.at();
                exit.rethrow();
              }
            }
            case Dispatch.BRANCH ->
                at = Operators.isTruthy(at.first(slots), at.language) ? at.next : at.jump;
            case Dispatch.COMPARE -> {
              boolean holds =
                  Comparisons.holds(
                      at.first(slots), at.second(slots), at.number, machine, at.language);
              at = holds ? at.next : at.jump;
            }
            case Dispatch.COMPARE_INTEGER -> {
              Object left = at.firstInSlot(slots);
              boolean holds =
                  left instanceof Long integer
                      ? Comparisons.holds(integer.longValue(), at.immediate, at.number)
                      : Comparisons.holdsMixed(
                          left, at.second(slots), at.number, machine, at.language);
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
                      at.first(slots), at.second(slots), (Access) at.detail, machine, at.language);
              at = at.next;
            }
            case Dispatch.GET_KEY -> {
              Object container = at.first(slots);
              Object key = at.second(slots);
              int hint = Containers.locate(container, key, at);
              slots[at.target] =
                  Containers.getKey(container, key, hint, (Access) at.detail, machine, at.language);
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
              int hint = Containers.locate(container, key, at);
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
              slots[at.target] = Members.getField(at.first(slots), at.site(), machine);
              at = at.next;
            }
            case Dispatch.SET_FIELD -> {
              Members.setField(at.first(slots), at.second(slots), at.site(), machine);
              at = at.next;
            }

            case Dispatch.TO_CALLABLE -> {
              slots[at.target] = Calls.toCallable(at.first(slots), machine, frame.closure);
              at = at.next;
            }
            case Dispatch.SELECT_BY_TYPE -> {
              Object receiver = at.first(slots);
              Object found =
                  Variables.select(frame, at.locations(), at.language.typeIndex(receiver));
              slots[at.target] = Calls.toCallable(found, machine, frame.closure);
              slots[at.target + 1] = receiver;
              at = at.next;
            }
            case Dispatch.GET_METHOD -> {
              Object receiver = at.first(slots);
              slots[at.target] = Members.method(receiver, at.site(), machine, false);
              slots[at.target + 1] = receiver;
              at = at.next;
            }
            case Dispatch.CALL -> {
              Object callee = at.first(slots);
              if (!(callee instanceof Closure closure)) {
                slots[at.target] = Calls.callOther(machine, frame, at, callee);
                at = at.next;
              } else if (Calls.takesFrame(machine, closure, frame.callBudget)) {
                frame = Calls.push(machine, frame, at, closure);
                slots = frame.slots;
                at = closure.prototype.code().entry();
              } else {
                slots[at.target] = Calls.callCompiled(machine, frame, at, closure);
                at = at.next;
              }
            }
            case Dispatch.CALL_INDIRECTLY -> {
              Frame callee = Calls.pushIndirect(machine, frame, at);
              if (callee == null) {
                at = at.next;
              } else {
                frame = callee;
                slots = frame.slots;
                at = frame.closure.prototype.code().entry();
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
              Object outcome = TailCalls.replace(machine, frame, at);
              if (outcome instanceof Frame callee) {
                frame = callee;
                slots = frame.slots;
                at = frame.closure.prototype.code().entry();
              } else if (frame.caller == null || frame.call == null) {
                return outcome;
              } else {
                at = frame.call;
                frame = frame.caller;
                slots = frame.slots;
                slots[at.target] = TailCalls.finish(outcome, machine, frame.callBudget);
                at = at.next;
              }
            }

            case Dispatch.PROBE -> {
              dispatch = TypeProfiler.sample(at, slots);
              continue;
            }
            default -> at = RareInstructions.execute(machine, frame, at);
          }
          dispatch = at.dispatch;
        }
      } catch (Failure | OutOfMemoryError | StackOverflowError thrown) {
        Unwinder.Caught caught = Unwinder.unwind(machine, frame, at, thrown);
        frame = caught.frame();
        at = caught.handler();
      }
    }
  }

  private static void chargeRound(Machine machine, Instruction loop, Object[] slots) {
    if (machine.spend(loop.number)) {
      loop.clearDeadSlots(slots);
      machine.check();
    }
  }

  private static Object requireSet(@Nullable Object value, Frame frame, Instruction at) {
    if (value == null) {
      throw Variables.undefined(frame.closure, at.location().name());
    }
    return value;
  }
}
