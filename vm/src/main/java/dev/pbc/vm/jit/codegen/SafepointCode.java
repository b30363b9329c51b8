package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.ShadowStack;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.Specialisation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.support.ExitReason;
import dev.pbc.vm.jit.support.Safepoints;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import dev.pbc.vm.register.StackMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the code by which compiled code lets its values be counted; see {@link Safepoints}.
 *
 * <p>Only an allocation makes a count due, and the next safepoint makes it. So a safepoint needs
 * code only if something may have been allocated since the one before, and a loop that allocates
 * nothing has none. That is tracked forwards while the instructions are written.
 */
final class SafepointCode {
  private final TypeInference types;
  private final Region region;
  private final Bytecode out;
  private final Locals locals;
  private final SideExits exits;

  /** Whether a count may be due here. */
  private boolean mayBeDue;

  /** The variables whose JVM local for objects may not be null here. */
  private BitSet filled = new BitSet();

  // The same two for each instruction that a forward jump has led to.
  private final BitSet mayBeDueAt = new BitSet();
  private final Map<Instruction, BitSet> filledAt = new HashMap<>();

  private boolean hasPolled;

  SafepointCode(TypeInference types, Bytecode out, Locals locals, SideExits exits) {
    this.types = types;
    this.region = types.region;
    this.out = out;
    this.locals = locals;
    this.exits = exits;
    mayBeDue = region.hasSafepoints;
  }

  /** Writes what must come first in a method, which has the instructions between two indexes. */
  void enter(int firstIndex, int lastIndex) {
    for (int index = firstIndex; index <= lastIndex && region.hasSafepoints; index++) {
      Instruction instruction = region.code.instructions()[index];
      if (types.reaches(instruction) && mayCallScript(instruction)) {
        reserve();
        return;
      }
    }
  }

  private void reserve() {
    out.load(Locals.MACHINE, ShadowStack.class).invoke("reserve", 0, void.class);
  }

  /** A builtin with a body of fixed arity never calls script code. */
  private boolean mayCallScript(Instruction instruction) {
    return switch (instruction.opcode) {
      case CALL, TAIL_CALL -> {
        Specialisation chosen = types.specialisation(instruction);
        yield chosen.overload() == null
            && !(chosen.fastPath() instanceof FastPath.NativeCall callee
                && callee.builtin() != null
                && callee.arity() != 0);
      }
      case CALL_NAMED, APPLY, TAIL_APPLY -> true;
      default -> false;
    };
  }

  boolean mayBeDue() {
    return mayBeDue;
  }

  /** See {@link dev.pbc.vm.machine.Closure#isHeldByItsCalls}. */
  boolean countsClosure() {
    return region.hasSafepoints && !region.prototype.definition.captures().isEmpty();
  }

  /** Notes a way to an instruction, on which the variables are in a state. */
  void flowTo(Instruction next, Representation[] state) {
    if (region.hasSafepoints) {
      noteReferences(state);
      mayBeDueAt.set(next.index, mayBeDue || mayBeDueAt.get(next.index));
      filledAt.computeIfAbsent(next, unused -> new BitSet()).or(filled);
    }
  }

  /**
   * Notes a way into a loop. Its first iteration would be the only one with a count due, so the
   * interpreter gets that one, and the loop need not poll for its sake.
   */
  void enterLoop(Instruction head, Representation[] state) {
    if (mayBeDue) {
      out.load(Locals.MACHINE, Machine.class).invoke("isCountDue", 0, boolean.class);
      new Guards(out, exits, head, false, state).failIf(Opcodes.IFNE, 1);
    }
    boolean onOtherEdges = mayBeDue;
    mayBeDue = false;
    flowTo(head, state);
    mayBeDue = onOtherEdges;
  }

  private void noteReferences(Representation[] state) {
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null && state[variable].isReference()) {
        filled.set(variable);
      }
    }
  }

  /** Writes what must come before an instruction. */
  void begin(Instruction instruction) {
    if (!region.hasSafepoints) {
      return;
    }
    Representation[] state = types.stateBefore(instruction);
    mayBeDue = mayBeDueAt.get(instruction.index);
    filled = Objects.requireNonNullElseGet(filledAt.remove(instruction), BitSet::new);
    noteReferences(state);
    StackMap map = instruction.stackMap;
    if (map != null && (mayBeDue || (hasPolled && instruction.opcode == RegisterOpcode.LOOP))) {
      clearDead(state);
    }
    if (map != null && mayBeDue) {
      poll(instruction, map, state);
    }
    mayBeDue = (map == null && mayBeDue) || mayAllocate(instruction);
  }

  /**
   * HotSpot's interpreter keeps alive whatever a local refers to, and that would not be counted.
   */
  private void clearDead(Representation[] state) {
    for (int variable = filled.nextSetBit(0);
        variable >= 0;
        variable = filled.nextSetBit(variable + 1)) {
      if (state[variable] == null || !state[variable].isReference()) {
        out.unset().store(locals.of(variable, Representation.OBJECT));
        filled.clear(variable);
      }
    }
  }

  private void poll(Instruction instruction, StackMap map, Representation[] state) {
    hasPolled = true;
    BitSet slots = map.slots(false);
    IntArrayList values = valuesAmong(slots, state);
    int offers = 0;
    if (hasValuesInFrame(slots)) {
      frame(map).invokeStatic(Safepoints.class, "offer", 3, void.class);
      offers++;
    }
    int from = 0;
    for (; values.size() - from > Safepoints.WIDTH; from += Safepoints.WIDTH, offers++) {
      out.load(Locals.MACHINE, Machine.class);
      push(values, from).invokeStatic(Safepoints.class, "offer", 1 + Safepoints.WIDTH, void.class);
    }
    exits.setPosition(instruction, ExitReason.THROWN);
    Label start = out.mark(new Label());
    out.load(Locals.MACHINE, Machine.class).load(Locals.CALL_BUDGET, long.class).integer(offers);
    push(values, from).invokeStatic(Safepoints.class, "poll", 3 + Safepoints.WIDTH, void.class);
    if (instruction.handler != null) {
      exits.catchResumable(start, state);
    } else {
      exits.catchFatal(start, state);
    }
  }

  /**
   * Publishes what the code holds during an instruction's call. It leaves the stack as it is.
   *
   * @return the local to give to {@link #retract}, or 0 if there was nothing
   */
  int publish(Operands in) {
    StackMap map = in.instruction.stackMap;
    if (!region.hasSafepoints || map == null || !mayCallScript(in.instruction)) {
      return 0;
    }
    BitSet slots = map.slots(true);
    IntArrayList values = valuesAmong(slots, types.stateBefore(in.instruction));
    if (values.isEmpty() && !hasValuesInFrame(slots)) {
      return 0;
    }
    int outer = in.temporary();
    boolean isFirst = true;
    if (hasValuesInFrame(slots)) {
      out.load(Locals.MACHINE, ShadowStack.class).load(Locals.FRAME_SLOTS, Object.class);
      out.constant(map, Object.class).invoke("push", 2, int.class).store(outer);
      isFirst = false;
    }
    for (int from = 0; from < values.size(); from += Safepoints.WIDTH, isFirst = false) {
      int count = Math.min(Safepoints.WIDTH, values.size() - from);
      // The frame and its map may have taken two of the entries that were reserved on entry.
      if (2 + from + count > ShadowStack.RESERVED) {
        reserve();
      }
      out.load(Locals.MACHINE, ShadowStack.class);
      for (int at = from; at < from + count; at++) {
        out.load(values.getInt(at), Object.class);
      }
      out.invoke("push", count, int.class);
      if (isFirst) {
        out.store(outer);
      } else {
        out.pop();
      }
    }
    return outer;
  }

  void retract(int outer) {
    if (outer != 0) {
      out.load(Locals.MACHINE, ShadowStack.class)
          .load(outer, int.class)
          .invoke("cutTo", 1, void.class);
    }
  }

  /** The JVM locals that have counted values which are in no frame and among no globals. */
  private IntArrayList valuesAmong(BitSet slots, Representation[] state) {
    IntArrayList values = new IntArrayList();
    if (countsClosure()) {
      values.add(Locals.CLOSURE);
    }
    for (int variable = 0; variable < state.length; variable++) {
      Representation held = state[variable];
      if (held == null || !held.isReference() || !region.isMissingFromFrame(variable)) {
        continue;
      }
      if (region.isChangedGlobal(variable)
          ? !region.writesThrough(variable, held)
          : slots.get(region.slot(variable))) {
        values.add(locals.of(variable, held));
      }
    }
    return values;
  }

  private boolean hasValuesInFrame(BitSet slots) {
    for (int slot = slots.nextSetBit(0);
        slot >= 0 && !region.isFunction;
        slot = slots.nextSetBit(slot + 1)) {
      if (region.variable(slot) < 0 || !region.isMissingFromFrame(region.variable(slot))) {
        return true;
      }
    }
    return false;
  }

  private Bytecode frame(StackMap map) {
    return out.load(Locals.MACHINE, Machine.class)
        .load(Locals.FRAME_SLOTS, Object[].class)
        .constant(map, StackMap.class);
  }

  private Bytecode push(IntArrayList values, int from) {
    for (int at = from; at < from + Safepoints.WIDTH; at++) {
      if (at < values.size()) {
        out.load(values.getInt(at), Object.class);
      } else {
        out.unset();
      }
    }
    return out;
  }

  /** Whether the code that an instruction is compiled to may charge for memory. */
  private boolean mayAllocate(Instruction instruction) {
    Specialisation chosen = types.specialisation(instruction);
    FastPath path = chosen.fastPath();
    boolean isGeneric = path instanceof FastPath.Simple simple && simple == FastPath.Simple.NONE;
    return switch (instruction.opcode) {
      case PASS,
          MOVE,
          CHECK,
          LOAD,
          STORE,
          IS_SET,
          RESET,
          BOX,
          LOOP,
          BRANCH,
          SHARE,
          LEND,
          RECLAIM,
          INSTANCE_OF,
          SELECT_BY_TYPE ->
          false;
      case BINARY, TEST, UNARY -> {
        Representation first = chosen.operand(0);
        boolean comparesTexts =
            first == Representation.TEXT && chosen.result() == Representation.BOOLEAN;
        yield isGeneric && first.isReference() && !comparesTexts;
      }
      case GET_INDEX, SET_INDEX ->
          isGeneric
              || chosen.operand(0) == Representation.TEXT
              || path instanceof FastPath.ViewedKey;
      case GET_FIELD, SET_FIELD, GET_METHOD, GET_INHERITED, TO_CALLABLE, ITERATE -> isGeneric;
      case NEXT -> chosen.result() != Representation.LONG;
      case CALL -> chosen.overload() == null || chosen.overload().allocates();
      default -> true;
    };
  }
}
