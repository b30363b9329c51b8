package dev.pbc.vm.jvm.codegen;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.jvm.analysis.Form;
import dev.pbc.vm.jvm.analysis.Plan;
import dev.pbc.vm.jvm.analysis.Region;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.Kind;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.CompiledRegion;
import dev.pbc.vm.machine.Entry;
import dev.pbc.vm.machine.Frame;
import dev.pbc.vm.machine.Interpreted;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Room;
import dev.pbc.vm.machine.TailCalls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the methods through which a region is entered, around its body. */
final class EntryWriter {
  private final Plan plan;
  private final Region region;
  private final ClassWriter writer;
  private final Constants constants;
  private final Label end = new Label();

  EntryWriter(Plan plan, ClassWriter writer, Constants constants) {
    this.plan = plan;
    this.region = plan.region;
    this.writer = writer;
    this.constants = constants;
  }

  /** Returns the size in bytes of the method that has the body. */
  int write() {
    if (region.isFunction) {
      writeFunction();
    } else {
      writeInFrame();
    }
    return end.getOffset();
  }

  private Bytecode method(String name, List<Class<?>> parameters, Class<?> result) {
    String descriptor = Bytecode.descriptor(parameters, result);
    return new Bytecode(
        writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null), constants);
  }

  private void writeInFrame() {
    Bytecode out = method("run", List.of(Machine.class, Frame.class), CompiledRegion.Exit.class);
    int frame = Locals.CLOSURE;
    out.load(frame, Frame.class).field("slots", Object[].class).store(Locals.FRAME_SLOTS);
    out.load(frame, Frame.class).field("room", long.class);
    out.primitive(Room.of(0, Locals.stackBytes(region))).operation(Opcodes.LSUB, 2, long.class);
    out.store(Locals.ROOM);
    out.load(frame, Frame.class).field("closure", Closure.class).store(Locals.CLOSURE);
    Locals locals = new Locals(region, 0);
    Form[] state = plan.entryState();
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null) {
        out.load(Locals.FRAME_SLOTS, Object[].class).element(region.slot(variable));
        out.store(locals.of(variable, Form.OBJECT));
        if (region.isMissingFromFrame(variable) && !region.writesThrough(variable, Form.OBJECT)) {
          // Until the region writes the variable back, the frame would keep its first value alive.
          out.load(Locals.FRAME_SLOTS, Object[].class)
              .integer(region.slot(variable))
              .unset()
              .storeElement();
        }
      }
    }
    finishBody(out, locals, null);
  }

  private void finishBody(Bytecode out, Locals locals, @Nullable Label restart) {
    new BodyWriter(plan, out, locals, restart).write();
    out.mark(end);
    out.end();
  }

  private void writeFunction() {
    int count = region.routine.definition.parameterCount();
    boolean direct = count <= Entry.MAX_DIRECT_ARGUMENTS;
    // The body is the entry point itself if it can be, since HotSpot inlines only so many levels.
    boolean trampolined = hasTailCalls();
    String body = direct && !trampolined ? "call" + count : "body";
    writeBody(method(body, parameters(count, direct), Object.class), count, direct);
    writeEnter(body, count, direct);
    int required = region.routine.definition.requiredCount();
    for (int given = required; direct && given <= (trampolined ? count : count - 1); given++) {
      Bytecode out = method("call" + given, parameters(given, true), Object.class);
      pushArguments(out.load(Locals.THIS, Object.class), given, true);
      for (int argument = 0; argument < given; argument++) {
        out.unset().store(Locals.FIRST_ARGUMENT + argument);
      }
      for (int missing = given; missing < count; missing++) {
        out.unset();
      }
      out.invokeOwn(body, 4 + count)
          .load(Locals.MACHINE, Machine.class)
          .load(Locals.ROOM, long.class);
      out.invokeStatic(TailCalls.class, "finish", 3, Object.class).returnValue();
      out.end();
    }
  }

  private boolean hasTailCalls() {
    for (Instruction instruction : region.code.instructions()) {
      if (instruction.kind == Kind.TAIL_CALL || instruction.kind == Kind.TAIL_APPLY) {
        return true;
      }
    }
    return false;
  }

  private static List<Class<?>> parameters(int count, boolean direct) {
    List<Class<?>> types =
        new ArrayList<>(List.of(Machine.class, Closure.class, Object.class, long.class));
    types.addAll(direct ? Collections.nCopies(count, Object.class) : List.of(Object[].class));
    return types;
  }

  /** Pushes the parameters of the method being written. */
  private static void pushArguments(Bytecode out, int count, boolean direct) {
    int local = Locals.MACHINE;
    for (Class<?> type : parameters(count, direct)) {
      out.load(local, type);
      local += type == long.class ? 2 : 1;
    }
  }

  private void writeBody(Bytecode out, int count, boolean direct) {
    long cost = Room.of(region.code.depthCost(), Locals.stackBytes(region));
    Label hasRoom = new Label();
    out.load(Locals.ROOM, long.class).primitive(cost);
    out.invokeStatic(Room.class, "fits", 2, boolean.class).jump(Opcodes.IFNE, 1, hasRoom);
    pushArguments(out.constant(Interpreted.ON_HEAP, Entry.class), count, direct);
    out.invoke(direct ? "call" + count : "call", 4 + (direct ? count : 1), Object.class)
        .returnValue();

    out.mark(hasRoom);
    out.load(Locals.ROOM, long.class)
        .primitive(cost)
        .operation(Opcodes.LSUB, 2, long.class)
        .store(Locals.ROOM);
    out.load(Locals.CALLEE, Object.class).cast(Closure.class).store(Locals.CLOSURE);
    out.load(Locals.MACHINE, Meter.class)
        .primitive((long) region.code.callCost())
        .invoke("step", 1, void.class);

    Label restart = out.mark(new Label());
    Locals locals = new Locals(region, direct ? count : 1);
    Form[] state = plan.entryState();
    for (int variable = 0; variable < state.length; variable++) {
      int slot = region.slot(variable);
      if (state[variable] == null) {
        continue;
      }
      if (slot >= count) {
        out.unset();
      } else if (direct) {
        locals.adopt(variable, Locals.FIRST_ARGUMENT + slot);
        continue;
      } else {
        out.load(Locals.FIRST_ARGUMENT, Object[].class).element(slot);
      }
      out.store(locals.of(variable, Form.OBJECT));
    }
    if (!direct) {
      clearArray(out, Locals.FIRST_ARGUMENT);
    }
    finishBody(out, locals, direct ? restart : null);
  }

  private static void clearArray(Bytecode out, int local) {
    out.load(local, Object[].class).invokeStatic(Entry.class, "clear", 1, void.class);
  }

  private void writeEnter(String body, int count, boolean direct) {
    Bytecode out =
        method(
            "enter",
            List.of(Machine.class, Closure.class, long.class, Object[].class),
            Object.class);
    int room = 3;
    int arguments = 5;
    out.load(Locals.THIS, Object.class).load(Locals.MACHINE, Machine.class);
    out.load(Locals.CLOSURE, Closure.class)
        .load(Locals.CLOSURE, Object.class)
        .load(room, long.class);
    for (int argument = 0; direct && argument < count; argument++) {
      out.load(arguments, Object[].class).element(argument);
    }
    if (direct) {
      clearArray(out, arguments);
    } else {
      out.load(arguments, Object[].class);
    }
    out.invokeOwn(body, 4 + (direct ? count : 1)).returnValue();
    out.end();
  }
}
