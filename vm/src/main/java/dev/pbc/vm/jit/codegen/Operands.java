package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Run;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.Specialisation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.jit.support.Guards;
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

  private final TypeInference types;
  private final SideExits exits;
  private final Representation[] state;

  Operands(
      TypeInference types, Bytecode out, Locals locals, SideExits exits, Instruction instruction) {
    this.exits = exits;
    this.types = types;
    this.out = out;
    this.locals = locals;
    this.instruction = instruction;
    specialisation = types.specialisation(instruction);
    profile = types.profile(instruction);
    state = types.stateBefore(instruction);
  }

  Prototype prototype() {
    return types.region.prototype;
  }

  Representation representation(int operand) {
    return types.representationOf(instruction, operand, state);
  }

  /** Pushes an operand as an object. */
  Operands object(int operand) {
    return as(operand, Representation.OBJECT);
  }

  /** Pushes an operand, and boxes it or unboxes it under a guard if that is needed. */
  Operands as(int operand, Representation wanted) {
    Object constant = instruction.constants[operand];
    if (constant == null) {
      slot(instruction.slots[operand]);
    } else if (wanted == Representation.OBJECT) {
      out.constant(constant, Object.class);
      return this;
    } else if (representation(operand) == Representation.OBJECT) {
      out.constant(constant, Object.class);
    } else {
      out.primitive(constant);
    }
    if (wanted == Representation.OBJECT) {
      out.box();
    } else if (representation(operand) == Representation.OBJECT) {
      guard(unboxing(wanted), 1, Locals.typeOf(wanted));
    }
    return this;
  }

  /** The name of the method in {@link Guards} that unboxes to this representation. */
  static String unboxing(Representation representation) {
    return representation == Representation.LONG ? "isLong" : "isDouble";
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
      int variable = types.region.variable(slot);
      boolean mayHoldObject =
          variable >= 0 && (state[variable] == null || state[variable] == Representation.OBJECT);
      // The callee need not be cleared, since it is alive for the whole call anyway.
      if (mayHoldObject
          && slot != instruction.slots[0]
          && locals.has(variable, Representation.OBJECT)) {
        out.unset().store(locals.of(variable, Representation.OBJECT));
      }
    }
    return clearDeadInFrame();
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

  /** Calls a method of {@link Guards}. */
  Bytecode guard(String name, int arguments, Class<?> result) {
    return guardedCall(Guards.class, name, arguments, result);
  }

  /**
   * Calls a method that acts as a guard: if it throws, the interpreter runs the instruction
   * instead. The JVM handler covers only this call. If it also covered an allocation or a real
   * call, HotSpot would have to compile the handler, and box every value that it hands over.
   */
  Bytecode guardedCall(Class<?> owner, String name, int arguments, Class<?> result) {
    Label start = out.mark(new Label());
    out.invokeStatic(owner, name, arguments, result);
    exits.endResumable(start, state);
    return out;
  }

  Representation representationOfSlot(int slot) {
    return state[types.region.variable(slot)];
  }

  private Bytecode slot(int slot) {
    Representation representation = representationOfSlot(slot);
    return out.load(
        locals.of(types.region.variable(slot), representation), Locals.typeOf(representation));
  }

  /** Pushes what a closure captures of a variable: its upvalue if it has one, or else its value. */
  Bytecode holder(Location location) {
    if (location.isInFrame()) {
      return slot(location.index()).box();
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

  /** Calls a static method that returns a value of the script. */
  Bytecode call(Class<?> owner, String name, int arguments) {
    return out.invokeStatic(owner, name, arguments, Object.class);
  }

  /** Pops a value of the given representation into a slot. */
  void store(int slot, Representation representation) {
    int variable = types.region.variable(slot);
    out.store(locals.of(variable, representation));
    if (types.region.writesThrough(variable, representation)) {
      out.load(Locals.FRAME_SLOTS, Object[].class).integer(slot);
      out.load(locals.of(variable, representation), Locals.typeOf(representation))
          .box()
          .storeElement();
    }
  }

  /** Pops the instruction's result. */
  void storeResult() {
    if (instruction.opcode.keepsReceiver()) {
      // The receiver is stored first, because it may be in the slot that the function goes to.
      as(0, representation(0)).store(instruction.target + 1, representation(0));
    }
    store(instruction.target, specialisation.result());
  }

  void pop() {
    out.operation(Opcodes.POP, 1, void.class);
  }
}
