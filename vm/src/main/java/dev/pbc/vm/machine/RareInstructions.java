package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Location;

/** Interprets the instructions that have no case of their own in the dispatch loop. */
final class RareInstructions {
  private RareInstructions() {}

  /** Runs one, and returns the next. */
  static Instruction execute(Machine machine, Frame frame, Instruction at) {
    Object[] slots = frame.slots;
    switch (at.opcode) {
      case PASS -> {}
      case STORE -> Variables.store(frame, at.location(), at.first(slots));
      case RESET -> Variables.reset(frame, at.location());
      case BOX -> slots[at.number] = Upvalue.of(slots[at.number]);
      case REMOVE_FIELD -> Members.removeField(at.first(slots), at.site(), machine);
      case TEST -> {
        boolean same =
            Comparisons.identical(at.first(slots), at.second(slots), machine, at.language);
        return same ? at.next : at.jump;
      }
      case GET_INHERITED -> {
        Object receiver = at.first(slots);
        slots[at.target] = Members.method(receiver, at.site(), machine, true);
        slots[at.target + 1] = receiver;
      }
      case RETHROW ->
          throw at.first(slots) instanceof ScriptError error
              ? error
              : new ScriptError("only a caught error can be thrown again");
      case OBSERVE -> {
        if (machine.observation != null) {
          machine.observation.show(frame, at);
        }
      }
      default -> slots[at.target] = evaluate(machine, frame, at);
    }
    return at.next;
  }

  private static Object evaluate(Machine machine, Frame frame, Instruction at) {
    Object[] slots = frame.slots;
    LanguageRuntime language = at.language;
    return switch (at.opcode) {
      case BINARY ->
          Operators.binary(
              at.first(slots), at.second(slots), machine, language, (BinaryOperator) at.detail);
      case UNARY -> Operators.unary(at.first(slots), machine, language, (UnaryOperator) at.detail);
      case IS_SET -> Variables.peek(frame, at.location()) != null;
      case UNDEFINED -> throw Variables.undefined(frame.closure, (String) at.detail);
      case ITERATE ->
          Containers.iterate(
              at.first(slots),
              machine,
              language,
              frame.closure,
              frame.callBudget,
              at.handlerTarget);
      case CURSOR_KEY -> Containers.cursor(at.first(slots)).key();
      case CLOSURE -> closure(machine, frame, at);
      case MAKE_RECORD -> Table.ofRecord(machine, (KeyIndex) at.detail, at.operandsFrom(0, slots));
      case MAKE_SEQUENCE -> Sequence.of(machine, at.operandsFrom(0, slots));
      case APPEND -> Containers.append(at.first(slots), at.second(slots), machine, language);
      case REMOVE_INDEX -> language.removeIndex(machine, at.first(slots), at.second(slots));
      case SHARE -> Containers.share(at.first(slots));
      case LEND -> Containers.lend(at.first(slots), machine, frame.callBudget, at.handlerTarget);
      case RECLAIM -> Containers.reclaim(at.first(slots), machine);
      case NEW ->
          Members.newInstance(
              (ScriptClass) at.detail,
              frame.closure.prototype.position(at),
              machine,
              frame.closure);
      case INSTANCE_OF -> Members.isInstance(at.first(slots), (ScriptClass) at.detail);
      default -> throw new IllegalStateException(at.opcode + " has a case of its own");
    };
  }

  private static Closure closure(Machine machine, Frame frame, Instruction at) {
    Location[] locations = at.locations();
    Object[] captures = new Object[locations.length];
    for (int capture = 0; capture < captures.length; capture++) {
      captures[capture] = Variables.holder(frame, locations[capture]);
    }
    Closure maker = frame.closure;
    return maker.enclose(machine, maker.prototype.program.prototype(at.number), captures);
  }
}
