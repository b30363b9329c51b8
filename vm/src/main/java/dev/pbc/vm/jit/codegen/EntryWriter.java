package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.jit.analysis.Parts;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.support.CompiledRegion;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterFrame;
import dev.pbc.vm.register.RegisterFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the methods through which a region is entered. {@link BodyWriter} writes the body. */
final class EntryWriter {
  private static final int SMALL_LOOP = 24;

  private final TypeInference types;
  private final Region region;
  private final ClassWriter writer;
  private final ClassConstants constants;
  private final Parts parts;

  /** The starts of the parts that are called but not yet written. */
  private final BitSet unwritten = new BitSet();

  private int largestMethod;

  EntryWriter(TypeInference types, Parts parts, ClassWriter writer, ClassConstants constants) {
    this.parts = parts;
    this.types = types;
    this.region = types.region;
    this.writer = writer;
    this.constants = constants;
  }

  /** Returns the size in bytes of the largest method. */
  int write() {
    if (region.isFunction) {
      writeFunction();
    } else {
      writeInFrame();
    }
    for (int at = unwritten.nextSetBit(0); at >= 0; at = unwritten.nextSetBit(at + 1)) {
      writePart(region.code.instructions()[at]);
    }
    return largestMethod;
  }

  /** A part takes the fixed locals, and then the variables that are live at its start. */
  private void writePart(Instruction start) {
    Representation[] state = types.stateBefore(start);
    List<Class<?>> parameters =
        new ArrayList<>(List.of(Machine.class, Closure.class, Object[].class, long.class));
    int argumentLocals = 0;
    for (Representation held : state) {
      if (held != null) {
        parameters.add(held.javaType);
        argumentLocals += JvmType.sizeOf(held.javaType);
      }
    }
    Locals locals = new Locals(region, constants.className, argumentLocals, false);
    for (int variable = 0, local = Locals.FIRST_ARGUMENT; variable < state.length; variable++) {
      if (state[variable] != null) {
        locals.adopt(variable, state[variable], local);
        local += JvmType.sizeOf(state[variable].javaType);
      }
    }
    Bytecode out = method("part" + start.index, parameters, resultOf(region));
    locals.initialise(out);
    finishBody(start, state, out, locals, null);
  }

  /** Calls the part that starts at an instruction, and returns from the method with its result. */
  static void callPart(TypeInference types, Instruction start, Bytecode out, Locals locals) {
    Region region = types.region;
    out.load(Locals.THIS, Object.class)
        .load(Locals.MACHINE, Machine.class)
        .load(Locals.CLOSURE, Closure.class);
    (region.isFunction
            ? out.unset().as(Object[].class)
            : out.load(Locals.FRAME_SLOTS, Object[].class))
        .load(Locals.CALL_BUDGET, long.class);
    Representation[] state = types.stateBefore(start);
    int count = 4;
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null) {
        out.load(locals.of(variable, state[variable]), state[variable].javaType);
        count++;
      }
    }
    // HotSpot's interpreter would keep alive what these locals refer to, after the part dropped it.
    for (int variable = 0; variable < state.length; variable++) {
      if (locals.hasReference(variable)) {
        out.unset().store(locals.of(variable, Representation.OBJECT));
      }
    }
    out.invokeOwn("part" + start.index, count, resultOf(region)).returnValue();
  }

  private static Class<?> resultOf(Region region) {
    return region.isFunction ? Object.class : OsrCode.Exit.class;
  }

  private Bytecode method(String name, List<Class<?>> parameters, Class<?> result) {
    String descriptor = Bytecode.descriptor(parameters, result);
    int locals = 1;
    for (Class<?> parameter : parameters) {
      locals += JvmType.sizeOf(parameter);
    }
    return new Bytecode(
        writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null), constants, locals);
  }

  private void writeInFrame() {
    Bytecode out = method("run", List.of(Machine.class, RegisterFrame.class), OsrCode.Exit.class);
    int frame = Locals.CLOSURE;
    out.load(frame, RegisterFrame.class).field("slots", Object[].class).store(Locals.FRAME_SLOTS);
    out.load(frame, RegisterFrame.class).field("callBudget", long.class);
    out.primitive(CallBudget.of(0, Locals.stackBytes(region, parts)))
        .operation(Opcodes.LSUB, 2, long.class);
    out.store(Locals.CALL_BUDGET);
    out.load(frame, RegisterFrame.class).field("closure", Closure.class).store(Locals.CLOSURE);
    Locals locals = new Locals(region, constants.className, 0, countsRounds());
    locals.initialise(out);
    if (locals.countsRounds) {
      out.load(Locals.THIS, CompiledRegion.class).invoke("firstRound", 0, int.class);
      out.store(locals.rounds);
    }
    Representation[] state = types.entryState();
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != null) {
        out.load(Locals.FRAME_SLOTS, Object[].class).element(region.slot(variable));
        out.store(locals.of(variable, Representation.OBJECT));
      }
      if (region.isMissingFromFrame(variable)
          && !region.writesThrough(variable, Representation.OBJECT)
          && (state[variable] != null || !region.isLoop() || region.hasSafepoints)) {
        // The slot is cleared, or the frame would keep the old value alive until the region
        // writes the variable back.
        out.clearFrameSlot(region.slot(variable));
      }
    }
    finishBody(region.first, state, out, locals, null);
  }

  /** HotSpot compiles a small loop so quickly that it may as well do that twice. */
  private boolean countsRounds() {
    return region.isLoop()
        && (region.last.index - region.first.index > SMALL_LOOP || !types.isLeafLoop(region.last));
  }

  private void finishBody(
      Instruction start,
      Representation[] state,
      Bytecode out,
      Locals locals,
      @Nullable Label restart) {
    BodyWriter body =
        new BodyWriter(types, start, parts.lastIndexOfPart(start), out, locals, restart);
    for (Instruction called : body.write(state)) {
      unwritten.set(called.index);
    }
    largestMethod = Math.max(largestMethod, out.mark(new Label()).getOffset());
    out.end();
  }

  private void writeFunction() {
    int count = region.prototype.definition.parameterCount();
    boolean direct = count <= CallTarget.MAX_DIRECT_ARGUMENTS;
    // HotSpot inlines only a limited number of levels, so the body goes straight into the call
    // method where that is possible.
    boolean trampolined = types.hasTailCalls(/* ofItself= */ false);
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
      out.invokeOwn(body, 4 + count, Object.class)
          .load(Locals.MACHINE, Machine.class)
          .load(Locals.CALL_BUDGET, long.class);
      out.invokeStatic(Calls.class, "trampoline", 3, Object.class).returnValue();
      out.end();
    }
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
      local += JvmType.sizeOf(type);
    }
  }

  private void writeBody(Bytecode out, int count, boolean direct) {
    long cost = CallBudget.of(region.prototype.depthCost, Locals.stackBytes(region, parts));
    Label fits = new Label();
    out.load(Locals.CALL_BUDGET, long.class).primitive(cost);
    out.invokeStatic(CallBudget.class, "fits", 2, boolean.class).jump(Opcodes.IFNE, 1, fits);
    pushArguments(out.constant(RegisterFunction.ON_HEAP, CallTarget.class), count, direct);
    out.invoke(direct ? "call" + count : "call", 4 + (direct ? count : 1), Object.class)
        .returnValue();

    List<Object> frame = new ArrayList<>(List.of(constants.className));
    for (Class<?> type : parameters(count, direct)) {
      frame.add(JvmType.inFrame(type));
    }
    out.target(fits, frame.toArray());
    out.load(Locals.CALL_BUDGET, long.class)
        .primitive(cost)
        .operation(Opcodes.LSUB, 2, long.class)
        .store(Locals.CALL_BUDGET);
    out.load(Locals.CALLEE, Object.class).cast(Closure.class).store(Locals.CLOSURE);
    out.load(Locals.MACHINE, Meter.class)
        .primitive((long) region.prototype.callCost)
        .invoke("step", 1, void.class);

    Locals locals = new Locals(region, constants.className, direct ? count : 1, false);
    locals.initialise(out);
    Label restart = direct && types.hasTailCalls(/* ofItself= */ true) ? new Label() : null;
    if (restart != null) {
      out.target(restart, locals.frameAtStart());
    }
    Representation[] state = types.entryState();
    for (int variable = 0; variable < state.length; variable++) {
      int slot = region.slot(variable);
      if (state[variable] == null) {
        continue;
      }
      if (slot >= count) {
        out.unset();
      } else if (direct) {
        locals.adopt(variable, Representation.OBJECT, Locals.FIRST_ARGUMENT + slot);
        continue;
      } else {
        out.load(Locals.FIRST_ARGUMENT, Object[].class).element(slot);
      }
      out.store(locals.of(variable, Representation.OBJECT));
    }
    if (!direct) {
      clearArray(out, Locals.FIRST_ARGUMENT);
    }
    finishBody(region.first, state, out, locals, restart);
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
    out.invokeOwn(body, 4 + (direct ? count : 1), Object.class);
    PassingCode.resolve(out, PassingCode.RESULT).returnValue();
    out.end();
  }
}
