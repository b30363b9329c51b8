package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.Specialisation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.jit.support.ExitReason;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Upvalue;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.PinStack;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Location;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Pushes what one instruction reads, and stores what it writes. */
final class Operands {
  final Bytecode out;
  final Locals locals;
  final Instruction instruction;
  final Specialisation specialisation;
  final Profile profile;

  final Guards guards;
  final SafepointCode safepoints;

  private final TypeInference types;
  private final SideExits exits;
  private final Representation[] state;

  /** The local in which each operand is, in the representation that the instruction takes. */
  private final int[] prepared;

  private int temporaries;

  /** Writes the code that converts the operands. */
  Operands(
      TypeInference types,
      Bytecode out,
      Locals locals,
      SideExits exits,
      SafepointCode safepoints,
      Instruction instruction) {
    this.safepoints = safepoints;
    this.exits = exits;
    this.types = types;
    this.out = out;
    this.locals = locals;
    this.instruction = instruction;
    specialisation = types.specialisation(instruction);
    profile = types.profile(instruction);
    state = types.stateWithin(instruction);
    guards = new Guards(out, exits, instruction, types.speculatesAt(instruction), state);
    prepared = new int[specialisation.operands().size()];
    for (int operand = 0; operand < prepared.length; operand++) {
      if (instruction.constants[operand] == null) {
        prepared[operand] = prepare(variable(operand), specialisation.operand(operand));
      }
    }
  }

  private int prepare(int variable, Representation wanted) {
    Representation held = types.stateBefore(instruction)[variable];
    int source = locals.of(variable, held);
    if (held == wanted || wanted == Representation.OBJECT) {
      return source;
    }
    boolean inPlace = wanted.isReference() || held.javaType == wanted.javaType;
    int target = inPlace ? source : temporary();
    guards.convert(source, held, target, wanted);
    return target;
  }

  int variable(int operand) {
    return types.region.variable(instruction.slots[operand]);
  }

  /** A local that nothing else in this instruction uses. */
  int temporary() {
    return locals.temporary(temporaries++);
  }

  Prototype prototype() {
    return types.region.prototype;
  }

  Representation representation(int operand) {
    return types.representationOf(instruction, operand, state);
  }

  /** Pushes an operand as an object. */
  Operands object(int operand) {
    Object constant = instruction.constants[operand];
    if (constant == null) {
      boxedSlot(instruction.slots[operand]);
    } else {
      out.constant(constant, Object.class);
    }
    return this;
  }

  /** Pushes an operand in the representation that the instruction takes. */
  Operands push(int operand) {
    Representation wanted = specialisation.operand(operand);
    Object constant = instruction.constants[operand];
    if (wanted == Representation.OBJECT) {
      return object(operand);
    } else if (constant == null) {
      out.load(prepared[operand], wanted.javaType);
    } else {
      pushConstant(constant, wanted);
    }
    return this;
  }

  private void pushConstant(Object constant, Representation wanted) {
    if (wanted.isReference()) {
      out.constant(constant, wanted.javaType);
    } else if (constant instanceof Boolean truth) {
      out.flag(truth);
    } else {
      out.primitive(wanted == Representation.TAGGED ? (Object) Tagged.of(constant) : constant);
    }
  }

  /** Pushes a number, of whichever kind, as a double. */
  Operands pushAsDouble(int operand) {
    Object constant = instruction.constants[operand];
    if (constant != null) {
      out.primitive(Arithmetic.toDouble(constant));
      return this;
    }
    push(operand);
    if (specialisation.operand(operand) == Representation.LONG) {
      out.operation(Opcodes.L2D, 1, double.class);
    } else if (specialisation.operand(operand) == Representation.TAGGED) {
      out.invokeStatic(Tagged.class, "toDouble", 1, double.class);
    }
    return this;
  }

  /** Fails unless an operand that is taken as an integer is small. */
  void requireSmall(int operand) {
    if (instruction.constants[operand] == null
        && representation(operand) != Representation.TAGGED) {
      push(operand).guards.requireSmall();
    }
  }

  /** Fails if the top value, which must be the only one, is null. It stays on the stack. */
  void requireSet() {
    int value = temporary();
    out.duplicate().store(value);
    guards.failIf(Opcodes.IFNULL, 1);
    out.load(value, Object.class);
    clearTemporary(value);
  }

  /** Keeps a temporary from holding a value that is no longer counted. */
  void clearTemporary(int local) {
    if (types.region.hasSafepoints) {
      out.unset().store(local);
    }
  }

  /** Fails if the top value, which must be the only one, is {@link Tagged#NONE}. It stays too. */
  void requireNumber() {
    int value = temporary();
    out.duplicate().store(value);
    guards.failIf(Opcodes.IFEQ, Tagged.NONE);
    out.load(value, long.class);
  }

  /** Pushes an array of the operands from the position {@code from} on. */
  Operands array(int from) {
    out.newArray(instruction.slots.length - from);
    for (int operand = from; operand < instruction.slots.length; operand++) {
      out.duplicate().integer(operand - from);
      object(operand).out.storeElement();
    }
    return this;
  }

  /**
   * Clears the locals that are dead during a call, after its operands have been pushed. A new class
   * first runs in HotSpot's interpreter, which keeps alive whatever any local refers to.
   */
  Operands clearDead() {
    for (int slot : instruction.deadSlots) {
      // The callee need not be cleared, since it is alive for the whole call anyway.
      if (slot != instruction.slots[0]) {
        clear(types.region.variable(slot));
      }
    }
    return clearDeadInFrame();
  }

  /** Clears all variables, before a tail call that is made as a plain one. */
  void clearAll() {
    for (int variable = 0; variable < state.length; variable++) {
      clear(variable);
    }
  }

  private void clear(int variable) {
    if (variable >= 0
        && (state[variable] == null || state[variable].isReference())
        && locals.hasReference(variable)) {
      out.unset().store(locals.of(variable, Representation.OBJECT));
    }
  }

  /** Clears the dead slots that the code before a segment has filled, and that it never writes. */
  Operands clearDeadInFrame() {
    Region region = types.region;
    if (region.isFunction || region.isLoop()) {
      return this;
    }
    for (int slot : instruction.deadSlots) {
      int variable = region.variable(slot);
      if (variable < 0 || !region.isMissingFromFrame(variable)) {
        out.clearFrameSlot(slot);
      }
    }
    return this;
  }

  /** Starts code that may raise an error or reach a limit. No variable may change within it. */
  Label beginOperation() {
    exits.setPosition(instruction, ExitReason.THROWN);
    return out.mark(new Label());
  }

  void endOperation(Label start) {
    if (instruction.handler != null) {
      exits.catchResumable(start, state);
    } else {
      exits.catchFatal(start, state);
    }
  }

  /** Calls a static method that may raise an error or reach a limit. */
  Bytecode call(Class<?> owner, String name, int arguments, Class<?> result) {
    Label start = beginOperation();
    out.invokeStatic(owner, name, arguments, result);
    endOperation(start);
    return out;
  }

  /** The same, for one that returns a value of the script. */
  Bytecode call(Class<?> owner, String name, int arguments) {
    return call(owner, name, arguments, Object.class);
  }

  /** The same, for a method of the value below the arguments. */
  Bytecode invoke(String name, int arguments, Class<?> result) {
    Label start = beginOperation();
    out.invoke(name, arguments, result);
    endOperation(start);
    return out;
  }

  /** Marks the target of a jump within the instruction. */
  void target(Label label) {
    out.target(label, locals.frame(state));
    exits.forgetPosition();
  }

  Representation representationOfSlot(int slot) {
    return state[types.region.variable(slot)];
  }

  private Bytecode boxedSlot(int slot) {
    Representation held = representationOfSlot(slot);
    Guards.box(out.load(locals.of(types.region.variable(slot), held), held.javaType), held);
    return out;
  }

  /** Pushes what a closure captures of a variable: its upvalue if it has one, or else its value. */
  Bytecode holder(Location location) {
    if (location.isInFrame()) {
      return boxedSlot(location.index());
    }
    boolean global = location.where() == Location.Where.GLOBAL;
    return (global ? globals() : closure().out.field("captures", Object[].class))
        .element(location.index());
  }

  /** Pushes a variable's value, or null if it is unset. */
  Bytecode peek(Location location) {
    holder(location);
    return location.isUpvalue() ? out.cast(Upvalue.class).field("value", Object.class) : out;
  }

  Bytecode environment() {
    return closure().out.field("environment", Environment.class);
  }

  Bytecode globals() {
    return environment().field("globals", Object[].class);
  }

  Operands machine() {
    out.load(Locals.MACHINE, Machine.class);
    return this;
  }

  Operands meter() {
    out.load(Locals.MACHINE, Meter.class);
    return this;
  }

  Operands closure() {
    out.load(Locals.CLOSURE, Closure.class);
    return this;
  }

  Operands callBudget() {
    out.load(Locals.CALL_BUDGET, long.class);
    return this;
  }

  Operands language() {
    return constant(instruction.language, LanguageRuntime.class);
  }

  /** Pushes the machine as a {@link Run}, which is the type that the operations take. */
  Operands run() {
    out.load(Locals.MACHINE, Run.class);
    return this;
  }

  Operands pins() {
    machine().out.field("pins", PinStack.class);
    return this;
  }

  /** Pushes the {@link PinStack#scope} of the instruction. */
  Operands pinScope() {
    callBudget().integer(prototype().handlerTargetAt(instruction.origin));
    out.invokeStatic(CallBudget.class, "pinScope", 2, long.class);
    return this;
  }

  /** The inline cache of an instruction on a field or a method. */
  InlineCache cache() {
    return ((Instruction.OnMember) instruction).cache;
  }

  /** The variable of an instruction that names one. */
  Location location() {
    return ((Instruction.OnVariable) instruction).location;
  }

  Operands constant(Object value, Class<?> type) {
    out.constant(value, type);
    return this;
  }

  Operands integer(int value) {
    out.integer(value);
    return this;
  }

  /** Pops a value of the given representation into a slot. */
  void store(int slot, Representation representation) {
    int variable = types.region.variable(slot);
    out.store(locals.of(variable, representation));
    if (types.region.writesThrough(variable, representation)) {
      out.load(Locals.FRAME_SLOTS, Object[].class).integer(slot);
      Guards.box(
          out.load(locals.of(variable, representation), representation.javaType), representation);
      out.storeElement();
    } else if (types.region.hasSafepoints
        && types.region.writesThrough(variable, Representation.OBJECT)
        && state[variable].isReference()) {
      // The globals still have its last object, which would go on being counted.
      out.clearFrameSlot(slot);
    }
  }

  /** Pops the instruction's result. */
  void storeResult() {
    if (instruction.opcode.keepsReceiver()) {
      // The receiver is stored first, because it may be in the slot that the function goes to.
      Representation receiver = representation(0);
      Object constant = instruction.constants[0];
      if (constant == null) {
        out.load(locals.of(variable(0), receiver), receiver.javaType);
      } else {
        pushConstant(constant, receiver);
      }
      store(instruction.target + 1, receiver);
    }
    store(instruction.target, specialisation.result());
  }
}
