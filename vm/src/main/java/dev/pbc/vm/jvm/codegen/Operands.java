package dev.pbc.vm.jvm.codegen;

import dev.pbc.runtime.language.Language;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.jvm.analysis.Choice;
import dev.pbc.vm.jvm.analysis.Form;
import dev.pbc.vm.jvm.analysis.Plan;
import dev.pbc.vm.jvm.support.Guess;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Place;
import dev.pbc.vm.machine.Cell;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Profile;
import dev.pbc.vm.machine.Routine;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Pushes what one instruction reads, and stores what it writes. */
final class Operands {
  final Bytecode out;
  final Locals locals;
  final Instruction instruction;
  final Choice choice;
  final Profile profile;

  private final Plan plan;
  private final Exits exits;
  private final Form[] state;

  Operands(Plan plan, Bytecode out, Locals locals, Exits exits, Instruction instruction) {
    this.exits = exits;
    this.plan = plan;
    this.out = out;
    this.locals = locals;
    this.instruction = instruction;
    choice = plan.choice(instruction);
    profile = plan.profile(instruction);
    state = plan.stateBefore(instruction);
  }

  Routine routine() {
    return plan.region.routine;
  }

  Form form(int operand) {
    return plan.operandForm(instruction, operand, state);
  }

  /** Pushes an operand as an object. */
  Operands object(int operand) {
    return as(operand, Form.OBJECT);
  }

  /**
   * Pushes an operand in a form: its own, an object, or a primitive that an object is guessed to
   * be.
   */
  Operands as(int operand, Form wanted) {
    Object constant = instruction.constants[operand];
    if (constant == null) {
      slot(instruction.slots[operand]);
    } else if (wanted == Form.OBJECT) {
      out.constant(constant, Object.class);
      return this;
    } else if (form(operand) == Form.OBJECT) {
      out.constant(constant, Object.class);
    } else {
      out.primitive(constant);
    }
    if (wanted == Form.OBJECT) {
      out.box();
    } else if (form(operand) == Form.OBJECT) {
      guess(unboxing(wanted), 1, Locals.typeOf(wanted));
    }
    return this;
  }

  /** The method of {@link Guess} that turns an object into a primitive form. */
  static String unboxing(Form form) {
    return form == Form.LONG ? "isLong" : "isDouble";
  }

  /** Pushes the operands from one on, as an array. */
  Operands array(int from) {
    out.newArray(instruction.slots.length - from);
    for (int operand = from; operand < instruction.slots.length; operand++) {
      out.duplicate().integer(operand - from);
      object(operand).out.storeElement();
    }
    return this;
  }

  /**
   * Clears the locals that are dead during a call whose operands have been pushed. HotSpot's
   * interpreter, which runs a new class at first, keeps alive whatever a local refers to.
   */
  Operands clearDead() {
    for (int slot : instruction.deadSlots) {
      int variable = plan.region.variable(slot);
      boolean mayHoldObject =
          variable >= 0 && (state[variable] == null || state[variable] == Form.OBJECT);
      // The callee lives as long as the call does in any case.
      if (mayHoldObject && slot != instruction.slots[0] && locals.has(variable, Form.OBJECT)) {
        out.unset().store(locals.of(variable, Form.OBJECT));
      }
    }
    return this;
  }

  /** Calls a method of {@link Guess}. */
  Bytecode guess(String name, int arguments, Class<?> result) {
    return guard(Guess.class, name, arguments, result);
  }

  /**
   * Calls a method after whose throw the interpreter runs the instruction instead. The handler
   * covers this call alone: were it within reach of an allocation or a real call, HotSpot would
   * have to compile it, and to box all that it hands over.
   */
  Bytecode guard(Class<?> owner, String name, int arguments, Class<?> result) {
    Label start = out.mark(new Label());
    out.invokeStatic(owner, name, arguments, result);
    exits.endResumable(start, state);
    return out;
  }

  Form slotForm(int slot) {
    return state[plan.region.variable(slot)];
  }

  private Bytecode slot(int slot) {
    Form form = slotForm(slot);
    return out.load(locals.of(plan.region.variable(slot), form), Locals.typeOf(form));
  }

  /** Pushes a variable's value or cell; see {@code Variables.holder}. */
  Bytecode holder(Place place) {
    if (place.isInFrame()) {
      return slot(place.index()).box();
    }
    boolean global = place.where() == Place.Where.GLOBAL;
    return (global ? globals() : closure().out.field("captures", Object[].class))
        .element(place.index());
  }

  /** Pushes a variable's value, or null if it is unset. */
  Bytecode peek(Place place) {
    holder(place);
    return place.isCell() ? out.cast(Cell.class).field("value", Object.class) : out;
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

  Operands room() {
    out.load(Locals.ROOM, long.class);
    return this;
  }

  Operands language() {
    return constant(instruction.language, Language.class);
  }

  Operands detail(Class<?> type) {
    return constant(instruction.detail, type);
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

  /** Pops a value of some form into a slot. */
  void store(int slot, Form form) {
    int variable = plan.region.variable(slot);
    out.store(locals.of(variable, form));
    if (plan.region.writesThrough(variable, form)) {
      out.load(Locals.FRAME_SLOTS, Object[].class).integer(slot);
      out.load(locals.of(variable, form), Locals.typeOf(form)).box().storeElement();
    }
  }

  /** Pops the instruction's result. */
  void storeResult() {
    if (instruction.kind.keepsReceiver()) {
      // The receiver may be in the very slot that the function goes to.
      as(0, form(0)).store(instruction.target + 1, form(0));
    }
    store(instruction.target, choice.result());
  }

  void pop() {
    out.operation(Opcodes.POP, 1, void.class);
  }
}
