package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterFrame;
import dev.pbc.vm.register.RegisterFunction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the methods through which a region is entered. {@link BodyWriter} writes the body. */
final class EntryWriter {
  private final TypeInference types;
  private final Region region;
  private final ClassWriter writer;
  private final ClassConstants constants;
  private final Label end = new Label();

  EntryWriter(TypeInference types, ClassWriter writer, ClassConstants constants) {
    this.types = types;
    this.region = types.region;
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
    Bytecode out = method("run", List.of(Machine.class, RegisterFrame.class), OsrCode.Exit.class);
    int frame = Locals.CLOSURE;
    out.load(frame, RegisterFrame.class).field("slots", Object[].class).store(Locals.FRAME_SLOTS);
    out.load(frame, RegisterFrame.class).field("callBudget", long.class);
    out.primitive(CallBudget.of(0, Locals.stackBytes(region)))
        .operation(Opcodes.LSUB, 2, long.class);
    out.store(Locals.CALL_BUDGET);
    out.load(frame, RegisterFrame.class).field("closure", Closure.class).store(Locals.CLOSURE);
    Locals locals = new Locals(region, 0);
    Representation[] state = types.entryState();
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null) {
        out.load(Locals.FRAME_SLOTS, Object[].class).element(region.slot(variable));
        out.store(locals.of(variable, Representation.OBJECT));
      }
      if (region.isMissingFromFrame(variable)
          && !region.writesThrough(variable, Representation.OBJECT)
          && (state[variable] != null || !region.isLoop())) {
        // The slot is cleared, or the frame would keep the old value alive until the region
        // writes the variable back.
        out.clearFrameSlot(region.slot(variable));
      }
    }
    finishBody(out, locals, null);
  }

  private void finishBody(Bytecode out, Locals locals, @Nullable Label restart) {
    new BodyWriter(types, out, locals, restart).write();
    out.mark(end);
    out.end();
  }

  private void writeFunction() {
    int count = region.prototype.definition.parameterCount();
    boolean direct = count <= CallTarget.MAX_DIRECT_ARGUMENTS;
    // HotSpot inlines only a limited number of levels, so the body goes straight into the call
    // method where that is possible.
    boolean trampolined = hasTailCalls();
    String body = direct && !trampolined ? "call" + count : "body";
    writeBody(method(body, parameters(count, direct), Object.class), count, direct);
    writeRunBody(body, count, direct);
    int required = region.prototype.definition.requiredCount();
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
          .load(Locals.CALL_BUDGET, long.class);
      out.invokeStatic(Calls.class, "trampoline", 3, Object.class).returnValue();
      out.end();
    }
  }

  private boolean hasTailCalls() {
    for (Instruction instruction : region.code.instructions()) {
      if (instruction.opcode == RegisterOpcode.TAIL_CALL
          || instruction.opcode == RegisterOpcode.TAIL_APPLY) {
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
    long cost = CallBudget.of(region.prototype.depthCost, Locals.stackBytes(region));
    Label fits = new Label();
    out.load(Locals.CALL_BUDGET, long.class).primitive(cost);
    out.invokeStatic(CallBudget.class, "fits", 2, boolean.class).jump(Opcodes.IFNE, 1, fits);
    pushArguments(out.constant(RegisterFunction.ON_HEAP, CallTarget.class), count, direct);
    out.invoke(direct ? "call" + count : "call", 4 + (direct ? count : 1), Object.class)
        .returnValue();

    out.mark(fits);
    out.load(Locals.CALL_BUDGET, long.class)
        .primitive(cost)
        .operation(Opcodes.LSUB, 2, long.class)
        .store(Locals.CALL_BUDGET);
    out.load(Locals.CALLEE, Object.class).cast(Closure.class).store(Locals.CLOSURE);
    out.load(Locals.MACHINE, Meter.class)
        .primitive((long) region.prototype.callCost)
        .invoke("step", 1, void.class);

    Label restart = out.mark(new Label());
    Locals locals = new Locals(region, direct ? count : 1);
    Representation[] state = types.entryState();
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
      out.store(locals.of(variable, Representation.OBJECT));
    }
    if (!direct) {
      clearArray(out, Locals.FIRST_ARGUMENT);
    }
    finishBody(out, locals, direct ? restart : null);
  }

  private static void clearArray(Bytecode out, int local) {
    out.load(local, Object[].class).invokeStatic(CallTarget.class, "clear", 1, void.class);
  }

  private void writeRunBody(String body, int count, boolean direct) {
    Bytecode out =
        method(
            "runBody",
            List.of(Machine.class, Closure.class, long.class, Object[].class),
            Object.class);
    int callBudget = 3;
    int arguments = 5;
    out.load(Locals.THIS, Object.class).load(Locals.MACHINE, Machine.class);
    out.load(Locals.CLOSURE, Closure.class)
        .load(Locals.CLOSURE, Object.class)
        .load(callBudget, long.class);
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
