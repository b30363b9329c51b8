package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.support.Guards;
import dev.pbc.vm.ops.Operators;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes a region's instructions in order, and the edges between them. */
final class BodyWriter {
  private final TypeInference types;
  private final Region region;
  private final Bytecode out;
  private final Locals locals;
  private final SideExits exits;
  private final Label[] labels;

  /** Where a function's tail call of itself jumps to, or null if there can be no such jump. */
  private final @Nullable Label restart;

  /** The instruction whose code comes next, so that no jump to it is needed. */
  private @Nullable Instruction following;

  BodyWriter(TypeInference types, Bytecode out, Locals locals, @Nullable Label restart) {
    this.types = types;
    this.region = types.region;
    this.out = out;
    this.locals = locals;
    this.restart = restart;
    exits = new SideExits(region, out, locals);
    labels = new Label[region.last.index - region.first.index + 1];
    for (int at = 0; at < labels.length; at++) {
      labels[at] = new Label();
    }
  }

  /** Requires that each variable of the entry state is already in its JVM local. */
  void write() {
    following = reachedFrom(region.first.index);
    edge(types.entryState(), region.first, true);
    while (following != null) {
      Instruction instruction = following;
      following = reachedFrom(instruction.index + 1);
      out.mark(label(instruction));
      write(new Operands(types, out, locals, exits, instruction));
    }
    exits.finish();
  }

  private @Nullable Instruction reachedFrom(int index) {
    for (int at = index; at <= region.last.index; at++) {
      if (types.reaches(region.code.instructions()[at])) {
        return region.code.instructions()[at];
      }
    }
    return null;
  }

  private Label label(Instruction instruction) {
    return labels[instruction.index - region.first.index];
  }

  private void write(Operands in) {
    Instruction instruction = in.instruction;
    if (types.isUnexplored(instruction)) {
      exits.leave(instruction, types.stateBefore(instruction), true);
      return;
    }
    Label start = InstructionCode.isInfallible(in) ? null : exits.begin(instruction);
    switch (instruction.opcode) {
      case RETURN -> in.object(0).out.returnValue();
      case TAIL_CALL, TAIL_APPLY -> tailCall(in, start);
      case BRANCH, TEST -> branch(in, start);
      case NEXT -> next(in, start);
      case LOOP -> loop(in);
      default -> {
        InstructionCode.write(in);
        protect(in, start);
        if (instruction.target != Instruction.NO_SLOT) {
          in.storeResult();
        }
        edge(types.stateAfter(instruction), instruction.next, true);
      }
    }
  }

  /** Ends the part of an instruction that may throw. No variable changes within that part. */
  private void protect(Operands in, @Nullable Label start) {
    // An instruction that gives a primitive can only throw from a guard, and each guard has a
    // handler of its own.
    if (start == null || in.specialisation.result() != Representation.OBJECT) {
      return;
    }
    Representation[] state = types.stateBefore(in.instruction);
    if (in.instruction.handler != null) {
      exits.endResumable(start, state);
    } else {
      exits.endFatal(start, state);
    }
  }

  private void tailCall(Operands in, @Nullable Label start) {
    int count = in.instruction.slots.length - 1;
    if (restart != null
        && in.instruction.opcode == RegisterOpcode.TAIL_CALL
        && count == region.prototype.definition.parameterCount()) {
      Label other = new Label();
      in.object(0).closure().out.jump(Opcodes.IF_ACMPNE, 2, other);
      in.meter().out.primitive((long) region.prototype.callCost).invoke("step", 1, void.class);
      for (int argument = 0; argument < count; argument++) {
        in.object(argument + 1);
      }
      // The new arguments may be old parameters, so all are read before any is stored.
      for (int argument = count - 1; argument >= 0; argument--) {
        out.store(Locals.FIRST_ARGUMENT + argument);
      }
      out.goTo(restart);
      out.mark(other);
    }
    CallCode.tailCall(in);
    protect(in, start);
    out.returnValue();
  }

  /**
   * Writes a backward jump as two jumps: a frequent one, and a rare one that first checks the
   * limits. HotSpot treats the frequent one as an inner loop without calls, and so can move loads
   * and type checks out of it.
   */
  private void loop(Operands in) {
    Instruction loop = in.instruction;
    Label checkIsDue = new Label();
    in.meter()
        .out
        .primitive((long) ((Instruction.Loop) loop).cost)
        .invoke("spend", 1, boolean.class);
    out.jump(Opcodes.IFNE, 1, checkIsDue);
    edge(types.stateAfter(loop), loop.next, false);
    out.mark(checkIsDue);
    in.clearDeadInFrame();
    Label checking = exits.begin(loop);
    in.meter().out.invoke("check", 0, void.class);
    protect(in, checking);
    edge(types.stateAfter(loop), loop.next, false);
  }

  private void branch(Operands in, @Nullable Label start) {
    int whenFalse;
    if (in.instruction.opcode == RegisterOpcode.TEST) {
      whenFalse = OperatorCode.test(in);
    } else {
      in.object(0).language().out.invokeStatic(Operators.class, "isTruthy", 2, boolean.class);
      whenFalse = Opcodes.IFEQ;
    }
    protect(in, start);
    Label otherwise = jumpLabel(in.instruction);
    out.jump(whenFalse, 1, otherwise);
    bothEdges(in.instruction, otherwise);
  }

  private void next(Operands in, @Nullable Label start) {
    Label atEnd = jumpLabel(in.instruction);
    if (in.specialisation.result() == Representation.LONG) {
      in.object(0).guard("isRange", 1, RangeCursor.class);
      protect(in, start);
      out.duplicate().store(locals.scratch);
      out.invoke("hasNext", 0, boolean.class).jump(Opcodes.IFEQ, 1, atEnd);
      out.load(locals.scratch, RangeCursor.class).invoke("nextLong", 0, long.class);
    } else {
      InstructionCode.cursor(in);
      in.meter().out.invoke("next", 1, Object.class);
      protect(in, start);
      out.duplicate().store(locals.scratch);
      out.jump(Opcodes.IFNULL, 1, atEnd);
      out.load(locals.scratch, Object.class);
    }
    in.storeResult();
    bothEdges(in.instruction, atEnd);
  }

  /** Where a branch jumps: to its target, or to code that first converts the variables. */
  private Label jumpLabel(Instruction branch) {
    return isPlainJump(branch) ? label(branch.jump) : new Label();
  }

  private boolean isPlainJump(Instruction branch) {
    return region.compiles(branch.jump)
        && Arrays.equals(
            types.liveOnly(types.stateBefore(branch), branch.jump), types.stateBefore(branch.jump));
  }

  private void bothEdges(Instruction branch, Label jumpLabel) {
    boolean plain = isPlainJump(branch);
    edge(types.stateAfter(branch), branch.next, plain);
    if (!plain) {
      out.mark(jumpLabel);
      edge(types.stateBefore(branch), branch.jump, true);
    }
  }

  /** Converts the variables to the representations that an instruction expects, and jumps there. */
  private void edge(Representation[] state, Instruction to, boolean mayFallThrough) {
    Representation[] from = types.liveOnly(state, to);
    if (!region.compiles(to)) {
      exits.leave(to, from, false);
      return;
    }
    Representation[] wanted = types.stateBefore(to);
    // Each representation has its own JVM local, so the old values are still there if a guard
    // fails.
    for (int variable = 0; variable < from.length; variable++) {
      if (from[variable] == wanted[variable]) {
        continue;
      }
      out.load(locals.of(variable, from[variable]), Locals.typeOf(from[variable]));
      if (wanted[variable] == Representation.OBJECT) {
        out.box();
      } else {
        Label start = exits.begin(to);
        out.invokeStatic(
            Guards.class, Operands.unboxing(wanted[variable]), 1, Locals.typeOf(wanted[variable]));
        exits.endResumable(start, from);
      }
      out.store(locals.of(variable, wanted[variable]));
    }
    if (to != following || !mayFallThrough) {
      out.goTo(label(to));
    }
  }
}
