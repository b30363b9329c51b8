package dev.pbc.vm.register;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SharedKeys;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.UnsetVariables;
import dev.pbc.vm.machine.Unwinder;
import dev.pbc.vm.machine.Upvalue;
import dev.pbc.vm.ops.Comparisons;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.ops.Operators;
import dev.pbc.vm.ops.Outcomes;
import org.jspecify.annotations.Nullable;

/**
 * What the interpreter does for each shape of instruction.
 *
 * <p>These are methods and not the cases of one switch, for the sake of HotSpot. It would take half
 * a second to compile that switch, while the script's own code waited, and would start again
 * whenever a case ran for the first time.
 */
public enum Dispatch {

  // Variables

  PASS {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {

      return at.next;
    }
  },
  MOVE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = at.first(slots);
      return at.next;
    }
  },
  CHECK {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      in.requireSet(slots[slotOf(at)], at);
      return at.next;
    }
  },
  LOAD_GLOBAL {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.requireSet(in.globals()[slotOf(at)], at);
      return at.next;
    }
  },
  /** A load of a global that skips the {@code TO_CALLABLE} after it if there is nothing to do. */
  LOAD_FUNCTION {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object value = in.requireSet(in.globals()[slotOf(at)], at);
      slots[at.target] = value;
      return Calls.isFunction(value) ? at.next.next : at.next;
    }
  },
  LOAD_CAPTURE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.requireSet(in.frame.closure.captures[slotOf(at)], at);
      return at.next;
    }
  },
  LOAD_UPVALUE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.requireSet(((Upvalue) slots[slotOf(at)]).value, at);
      return at.next;
    }
  },
  LOAD_CAPTURED_UPVALUE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.requireSet(((Upvalue) in.frame.closure.captures[slotOf(at)]).value, at);
      return at.next;
    }
  },
  STORE_GLOBAL {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      in.globals()[slotOf(at)] = at.first(slots);
      return at.next;
    }
  },
  STORE_UPVALUE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      ((Upvalue) slots[slotOf(at)]).value = at.first(slots);
      return at.next;
    }
  },
  STORE_CAPTURED_UPVALUE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      ((Upvalue) in.frame.closure.captures[slotOf(at)]).value = at.first(slots);
      return at.next;
    }
  },
  IS_SET {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.frame.read(locationOf(at)) != null;
      return at.next;
    }
  },
  RESET {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Location location = locationOf(at);
      in.frame.storageOf(location)[location.index()] =
          location.isUpvalue() ? Upvalue.of(null) : null;
      return at.next;
    }
  },
  BOX {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[slotOf(at)] = Upvalue.of(slots[slotOf(at)]);
      return at.next;
    }
  },
  UNDEFINED {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      throw UnsetVariables.error(in.frame.closure, ((Instruction.Undefined) at).name);
    }
  },

  // Operators. A case that ends in INTEGER has a slot on the left, and a constant on the right.

  ADD {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Operators.add(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  ADD_INTEGER {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object left = at.firstInSlot(slots);
      slots[at.target] =
          left instanceof Long integer
              ? Arithmetic.add(in.machine, integer, ((Instruction.Binary) at).immediate)
              : Operators.addMixed(left, at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  SUBTRACT {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.subtract(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  SUBTRACT_INTEGER {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object left = at.firstInSlot(slots);
      slots[at.target] =
          left instanceof Long integer
              ? Arithmetic.subtract(in.machine, integer, ((Instruction.Binary) at).immediate)
              : Operators.subtract(left, at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  MULTIPLY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.multiply(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  DIVIDE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.divide(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  REMAINDER {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.remainder(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  CONCAT {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.concat(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  BINARY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.binary(
              at.first(slots),
              at.second(slots),
              in.machine,
              at.language,
              ((Instruction.Binary) at).operator);
      return at.next;
    }
  },
  UNARY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Operators.unary(
              at.first(slots), in.machine, at.language, ((Instruction.Unary) at).operator);
      return at.next;
    }
  },

  // Jumps

  BRANCH {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return Operators.isTruthy(at.first(slots), at.language) ? at.next : at.jump;
    }
  },
  COMPARE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      int outcomes = ((Instruction.Binary) at).outcomes;
      return Comparisons.holds(at.first(slots), at.second(slots), outcomes, in.machine, at.language)
          ? at.next
          : at.jump;
    }
  },
  COMPARE_INTEGER {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Instruction.Binary test = (Instruction.Binary) at;
      Object left = at.firstInSlot(slots);
      boolean holds =
          left instanceof Long integer
              ? Comparisons.holds(integer.longValue(), test.immediate, test.outcomes)
              : Comparisons.holdsMixed(
                  left, at.second(slots), test.outcomes, in.machine, at.language);
      return holds ? at.next : at.jump;
    }
  },
  /** Tests whether a slot equals, or does not equal, a packed string constant. */
  COMPARE_PACKED {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Instruction.Binary test = (Instruction.Binary) at;
      Object left = at.firstInSlot(slots);
      boolean holds =
          left instanceof Str text
              ? (text.packed == test.immediate) == (test.outcomes == Outcomes.EQUAL)
              : Comparisons.holdsMixed(
                  left, at.second(slots), test.outcomes, in.machine, at.language);
      return holds ? at.next : at.jump;
    }
  },
  IDENTICAL {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return Comparisons.identical(at.first(slots), at.second(slots), in.machine, at.language)
          ? at.next
          : at.jump;
    }
  },
  LOOP {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      in.chargeIteration(at);
      return at.next;
    }
  },
  ITERATE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Containers.iterate(
              at.first(slots),
              in.machine,
              at.language,
              in.frame.closure.prototype.owner,
              in.machine.pins,
              in.pinScope(at));
      return at.next;
    }
  },
  NEXT {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object item = Containers.cursor(at.first(slots)).next(in.machine);
      if (item == null) {
        return at.jump;
      }
      slots[at.target] = item;
      return at.next;
    }
  },
  CURSOR_KEY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Containers.cursor(at.first(slots)).key();
      return at.next;
    }
  },
  RETHROW {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      throw Unwinder.rethrown(at.first(slots));
    }
  },

  // Containers

  MAKE_ARRAY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Table.ofArray(in.machine, at.operandsFrom(0, slots));
      return at.next;
    }
  },
  MAKE_RECORD {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Table.ofRecord(in.machine, ((Instruction.MakeRecord) at).keys, at.operandsFrom(0, slots));
      return at.next;
    }
  },
  MAKE_SEQUENCE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Sequence.of(in.machine, at.operandsFrom(0, slots));
      return at.next;
    }
  },
  GET_INDEX {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Containers.get(
              at.first(slots),
              at.second(slots),
              ((Instruction.Index) at).access,
              in.machine,
              at.language);
      return at.next;
    }
  },
  GET_KEY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Instruction.Index index = (Instruction.Index) at;
      Object container = at.first(slots);
      Str key = (Str) at.second(slots);
      int hint = index.locate(container, key);
      slots[at.target] =
          Containers.getKey(container, key, hint, index.access, in.machine, at.language);
      return at.next;
    }
  },
  SET_INDEX {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Containers.set(
              at.first(slots),
              at.second(slots),
              at.operand(2, slots),
              ((Instruction.Index) at).access,
              in.machine,
              at.language);
      return at.next;
    }
  },
  SET_KEY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object container = at.first(slots);
      Str key = (Str) at.second(slots);
      int hint = ((Instruction.Index) at).locate(container, key);
      SharedKeys keys = in.frame.closure.prototype.program.sharedKeys();
      slots[at.target] =
          Containers.setKey(
              container,
              key,
              at.operand(2, slots),
              hint,
              keys,
              ((Instruction.Index) at).access,
              in.machine,
              at.language);
      return at.next;
    }
  },
  APPEND {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] =
          Containers.append(at.first(slots), at.second(slots), in.machine, at.language);
      return at.next;
    }
  },
  REMOVE_INDEX {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = at.language.removeIndex(in.machine, at.first(slots), at.second(slots));
      return at.next;
    }
  },
  SHARE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Containers.share(at.first(slots));
      return at.next;
    }
  },
  LEND {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object value = at.first(slots);
      slots[at.target] =
          value instanceof Table ? in.machine.pins.lend(value, in.pinScope(at)) : value;
      return at.next;
    }
  },
  RECLAIM {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.machine.pins.reclaim(at.first(slots));
      return at.next;
    }
  },

  // Instances

  NEW {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Closure closure = in.frame.closure;
      Position origin = closure.prototype.traceEntryAt(at.origin).position();
      slots[at.target] = closure.instantiate(in.machine, ((Instruction.OnClass) at).type, origin);
      return at.next;
    }
  },
  INSTANCE_OF {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Members.isInstance(at.first(slots), ((Instruction.OnClass) at).type);
      return at.next;
    }
  },
  GET_FIELD {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Members.getField(at.first(slots), cacheOf(at), in.machine);
      return at.next;
    }
  },
  SET_FIELD {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Members.setField(at.first(slots), at.second(slots), cacheOf(at), in.machine);
      return at.next;
    }
  },
  REMOVE_FIELD {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Members.removeField(at.first(slots), cacheOf(at), in.machine);
      return at.next;
    }
  },

  // Calls

  CLOSURE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = in.frame.enclose(in.machine, (Instruction.MakeClosure) at);
      return at.next;
    }
  },
  TO_CALLABLE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      slots[at.target] = Calls.toCallable(at.first(slots), in.machine, in.frame.closure);
      return at.next;
    }
  },
  SELECT_BY_TYPE {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object receiver = at.first(slots);
      Object found = in.frame.select((Instruction.Select) at, receiver);
      slots[at.target] = Calls.toCallable(found, in.machine, in.frame.closure);
      slots[at.target + 1] = receiver;
      return at.next;
    }
  },
  GET_METHOD {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      Object receiver = at.first(slots);
      boolean inherited = at.opcode == RegisterOpcode.GET_INHERITED;
      slots[at.target] = Members.method(receiver, cacheOf(at), in.machine, inherited);
      slots[at.target + 1] = receiver;
      return at.next;
    }
  },
  CALL {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return in.call(at, slots);
    }
  },
  /** {@code CALL_NAMED} and {@code APPLY}. */
  CALL_INDIRECTLY {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return in.callIndirectly(at, slots);
    }
  },
  TAIL_CALL {
    @Override
    @Nullable Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return in.tailCall(at, slots);
    }
  },
  RETURN {
    @Override
    @Nullable Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return in.leave(at.first(slots));
    }
  },

  // The ways into the JVM tier

  /** A backward jump that counts its iterations, and may enter compiled code. */
  HOT_LOOP {
    @Override
    Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      in.chargeIteration(at);
      OsrCode compiled = in.optimiser().compiledLoop(in.machine, in.frame, at);
      if (compiled == null) {
        return at.next;
      }
      at.clearDeadSlots(slots);
      return in.runCompiled(compiled);
    }
  },
  /** The start of a segment of a large function, which may enter compiled code. */
  SEGMENT {
    @Override
    @Nullable Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      OsrCode compiled = in.optimiser().compiledSegment(in.machine, in.frame, at);
      Instruction next = compiled == null ? at : in.runCompiled(compiled);
      // Either there is no code yet, or it may have left this very instruction to the interpreter.
      if (next != at) {
        return next;
      }
      in.poll(at);
      return PROFILE.run(at, slots, in);
    }
  },
  /** Records the operands' types, and then runs the instruction. */
  PROFILE {
    @Override
    @Nullable Instruction run(Instruction at, Object[] slots, RegisterInterpreter in) {
      return in.optimiser().sample(at, slots).run(at, slots, in);
    }
  };

  /** Runs an instruction, and returns the next one, or null when the interpreter has its result. */
  abstract @Nullable Instruction run(Instruction at, Object[] slots, RegisterInterpreter in);

  private static int slotOf(Instruction at) {
    return ((Instruction.OnVariable) at).slot;
  }

  private static Location locationOf(Instruction at) {
    return ((Instruction.OnVariable) at).location;
  }

  private static InlineCache cacheOf(Instruction at) {
    return ((Instruction.OnMember) at).cache;
  }

  // Choosing the case

  /** The quickest case for an instruction, which may skip the one after it. */
  public static Dispatch fused(Instruction instruction) {
    Dispatch plain = plain(instruction);
    Instruction next = instruction.next;
    return plain == LOAD_GLOBAL
            && next.opcode == RegisterOpcode.TO_CALLABLE
            && next.slots[0] == instruction.target
            && next.target == instruction.target
        ? LOAD_FUNCTION
        : plain;
  }

  /** The case that does this instruction and no more. */
  public static Dispatch plain(Instruction instruction) {
    return switch (instruction.opcode) {
      case LOAD -> load(locationOf(instruction));
      case STORE -> store(locationOf(instruction));
      case TEST -> test((Instruction.Binary) instruction);
      case BINARY -> binary((Instruction.Binary) instruction);
      case GET_INDEX -> ((Instruction.Index) instruction).hasConstantKey() ? GET_KEY : GET_INDEX;
      case SET_INDEX -> ((Instruction.Index) instruction).hasConstantKey() ? SET_KEY : SET_INDEX;
      case GET_METHOD, GET_INHERITED -> GET_METHOD;
      case CALL_NAMED, APPLY -> CALL_INDIRECTLY;
      case TAIL_CALL, TAIL_APPLY -> TAIL_CALL;
      case PASS -> PASS;
      case MOVE -> MOVE;
      case CHECK -> CHECK;
      case IS_SET -> IS_SET;
      case RESET -> RESET;
      case BOX -> BOX;
      case UNDEFINED -> UNDEFINED;
      case UNARY -> UNARY;
      case BRANCH -> BRANCH;
      case LOOP -> LOOP;
      case ITERATE -> ITERATE;
      case NEXT -> NEXT;
      case CURSOR_KEY -> CURSOR_KEY;
      case RETHROW -> RETHROW;
      case MAKE_ARRAY -> MAKE_ARRAY;
      case MAKE_RECORD -> MAKE_RECORD;
      case MAKE_SEQUENCE -> MAKE_SEQUENCE;
      case APPEND -> APPEND;
      case REMOVE_INDEX -> REMOVE_INDEX;
      case SHARE -> SHARE;
      case LEND -> LEND;
      case RECLAIM -> RECLAIM;
      case NEW -> NEW;
      case INSTANCE_OF -> INSTANCE_OF;
      case GET_FIELD -> GET_FIELD;
      case SET_FIELD -> SET_FIELD;
      case REMOVE_FIELD -> REMOVE_FIELD;
      case CLOSURE -> CLOSURE;
      case TO_CALLABLE -> TO_CALLABLE;
      case SELECT_BY_TYPE -> SELECT_BY_TYPE;
      case CALL -> CALL;
      case RETURN -> RETURN;
    };
  }

  private static Dispatch load(Location location) {
    return switch (location.where()) {
      case GLOBAL -> LOAD_GLOBAL;
      case CAPTURE -> LOAD_CAPTURE;
      case UPVALUE -> LOAD_UPVALUE;
      case CAPTURED_UPVALUE -> LOAD_CAPTURED_UPVALUE;
      case SLOT -> throw new IllegalArgumentException("a slot is an operand, and needs no load");
    };
  }

  private static Dispatch store(Location location) {
    return switch (location.where()) {
      case UPVALUE -> STORE_UPVALUE;
      case CAPTURED_UPVALUE -> STORE_CAPTURED_UPVALUE;
      default -> STORE_GLOBAL;
    };
  }

  private static Dispatch test(Instruction.Binary test) {
    if (test.outcomes == 0) {
      return IDENTICAL;
    }
    if (test.constants[0] == null
        && test.constants[1] instanceof Str text
        && text.isPacked()
        && Outcomes.isEquality(test.outcomes)
        && test.language.equalsByContent(text)) {
      return COMPARE_PACKED;
    }
    return hasInteger(test) ? COMPARE_INTEGER : COMPARE;
  }

  private static Dispatch binary(Instruction.Binary instruction) {
    return switch (instruction.operator) {
      case ADD -> hasInteger(instruction) ? ADD_INTEGER : ADD;
      case SUBTRACT -> hasInteger(instruction) ? SUBTRACT_INTEGER : SUBTRACT;
      case MULTIPLY -> MULTIPLY;
      case DIVIDE -> DIVIDE;
      case REMAINDER -> REMAINDER;
      case CONCAT -> CONCAT;
      default -> BINARY;
    };
  }

  private static boolean hasInteger(Instruction instruction) {
    return instruction.constants[0] == null && instruction.constants[1] instanceof Long;
  }
}
