package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.Tagged;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.support.CompiledRegion;
import dev.pbc.vm.jit.support.ExitReason;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.ops.Operators;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the instructions of one of a region's {@link Parts} in order, and the edges between them.
 */
final class BodyWriter {
  private final TypeInference types;
  private final Region region;
  private final Bytecode out;
  private final Locals locals;
  private final SideExits exits;
  private final Layouts layouts;
  private final SafepointCode safepoints;

  /** The instructions that a backward jump leads to. */
  private final BitSet loopHeads = new BitSet();

  private final Instruction first;
  private final int lastIndex;

  /** The label of each instruction that something jumps to. */
  private final @Nullable Label[] labels;

  /** Where a function's tail call of itself jumps to, or null if there can be no such jump. */
  private final @Nullable Label restart;

  /** The instruction whose code comes next, so that no jump to it is needed. */
  private @Nullable Instruction following;

  /** Whether the code so far ends by going on into that instruction. */
  private boolean fallsThrough;

  BodyWriter(
      TypeInference types,
      Instruction first,
      int lastIndex,
      Bytecode out,
      Locals locals,
      @Nullable Label restart) {
    this.first = first;
    this.lastIndex = lastIndex;
    this.types = types;
    this.region = types.region;
    this.out = out;
    this.locals = locals;
    this.restart = restart;
    exits = new SideExits(types, out, locals);
    layouts = new Layouts(region);
    safepoints = new SafepointCode(types, out, locals, exits);
    labels = new Label[region.last.index - region.first.index + 1];
    for (int index = first.index; index <= lastIndex; index++) {
      Instruction instruction = region.code.instructions()[index];
      if (types.reaches(instruction)) {
        labelIfBackward(instruction, instruction.continues() ? instruction.next : null);
        labelIfBackward(instruction, instruction.branches() ? instruction.jump : null);
      }
    }
  }

  private void labelIfBackward(Instruction from, @Nullable Instruction to) {
    if (to != null && to.index <= from.index && canJumpTo(to)) {
      label(to);
      loopHeads.set(to.index);
    }
  }

  /** Whether compiled code goes on at an instruction, in this part or a later one. */
  private boolean canJumpTo(Instruction instruction) {
    return region.compiles(instruction) && instruction.index >= first.index;
  }

  /**
   * Requires that each variable of the entry state is already in its JVM local. Returns the starts
   * of the later parts that this one calls.
   */
  List<Instruction> write(Representation[] entryState) {
    safepoints.enter(first.index, lastIndex);
    following = reachedFrom(first.index);
    // If even the first instruction is left to the interpreter, the side exit takes the arguments.
    boolean receives = region.isFunction && first == region.first && types.reaches(first);
    edge(receives ? receiveArguments(entryState) : entryState, first, true);
    while (following != null) {
      Instruction instruction = following;
      following = reachedFrom(instruction.index + 1);
      Label label = labels[instruction.index - region.first.index];
      if (label != null) {
        target(label, types.stateBefore(instruction));
      }
      // An instruction may be reached only from a later part, and so by way of the interpreter.
      if (label != null || fallsThrough) {
        fallsThrough = false;
        write(instruction);
      }
    }
    List<Instruction> called = new ArrayList<>();
    for (int index = lastIndex + 1; index <= region.last.index; index++) {
      Label label = labels[index - region.first.index];
      if (label != null) {
        Instruction start = region.code.instructions()[index];
        target(label, types.stateBefore(start));
        EntryWriter.callPart(types, start, out, locals);
        called.add(start);
      }
    }
    exits.finish();
    return called;
  }

  private @Nullable Instruction reachedFrom(int index) {
    for (int at = index; at <= lastIndex; at++) {
      if (types.reaches(region.code.instructions()[at])) {
        return region.code.instructions()[at];
      }
    }
    return null;
  }

  private Label label(Instruction instruction) {
    int at = instruction.index - region.first.index;
    Label label = labels[at];
    if (label == null) {
      label = new Label();
      labels[at] = label;
    }
    return label;
  }

  private void target(Label label, Representation[] state) {
    out.target(label, locals.frame(state));
    exits.forgetPosition();
    layouts.forgetAll();
  }

  private void write(Instruction instruction) {
    if (types.isUnexplored(instruction)) {
      leave(instruction, types.stateBefore(instruction), ExitReason.GUARD_FAILED);
      return;
    }
    safepoints.begin(instruction);
    Operands in = new Operands(types, out, locals, exits, safepoints, instruction);
    switch (instruction.opcode) {
      case RETURN -> {
        PassingCode.send(in, 0, PassingCode.RESULT);
        out.returnValue();
      }
      case CALL -> call(in);
      case TAIL_CALL, TAIL_APPLY -> CallCode.tailCall(in, restart);
      case BRANCH, TEST -> branch(in);
      case NEXT -> next(in);
      case LOOP -> loop(in);
      default -> {
        InstructionCode.write(in, layouts);
        if (instruction.target != Instruction.NO_SLOT) {
          in.storeResult();
        }
        layouts.passOver(in);
        edge(types.stateAfter(instruction), instruction.next, true);
      }
    }
  }

  /** Takes the arguments that may be {@link PassedNumbers}, and returns the state after that. */
  private Representation[] receiveArguments(Representation[] entryState) {
    Representation[] state = entryState.clone();
    int count = region.prototype.parameterCount;
    for (int position = 0;
        position < count && count <= CallTarget.MAX_DIRECT_ARGUMENTS;
        position++) {
      int variable = region.variable(position);
      if (variable < 0 || state[variable] == null) {
        continue;
      }
      int local = locals.of(variable, Representation.OBJECT);
      Representation wanted = types.stateBefore(first)[variable];
      if (types.expectsTagged(variable, first)) {
        takeNumber(state, variable, position, first);
        out.store(locals.of(variable, Representation.TAGGED));
        state[variable] = Representation.TAGGED;
      } else if (wanted == Representation.OBJECT || wanted.isNumber()) {
        PassingCode.resolve(out.load(local, Object.class), position).store(local);
      }
    }
    return state;
  }

  /**
   * Pushes a variable that was just passed as a tagged number, or else leaves at an instruction.
   */
  private void takeNumber(Representation[] state, int variable, int position, Instruction at) {
    int number = locals.temporary(0);
    out.load(locals.of(variable, Representation.OBJECT), Object.class);
    PassingCode.take(out, position).duplicate().store(number);
    new Guards(out, exits, at, true, types.liveOnly(state, at)).failIf(Opcodes.IFEQ, Tagged.NONE);
    out.load(number, long.class);
  }

  private void call(Operands in) {
    Instruction call = in.instruction;
    Representation[] state = types.stateAfter(call);
    int result = region.variable(call.target);
    CallCode.call(in);
    if (in.specialisation.fastPath() instanceof FastPath.NativeCall) {
      in.storeResult();
    } else if (canJumpTo(call.next) && types.expectsTagged(result, call.next)) {
      out.store(locals.of(result, Representation.OBJECT));
      takeNumber(state, result, PassingCode.RESULT, call.next);
      in.store(call.target, Representation.TAGGED);
      state[result] = Representation.TAGGED;
    } else if (types.liveOnly(state, call.next)[result] == null) {
      out.pop();
    } else {
      PassingCode.resolve(out, PassingCode.RESULT);
      in.storeResult();
    }
    layouts.passOver(in);
    edge(state, call.next, true);
  }

  private void loop(Operands in) {
    Instruction loop = in.instruction;
    Representation[] state = types.stateBefore(loop);
    long cost = ((Instruction.Loop) loop).cost;
    if (!canJumpTo(loop.next) && region.compiles(loop.next)) {
      leave(loop, state, ExitReason.HAND_OVER);
      return;
    }
    if (loop == region.last && locals.countsRounds) {
      handOverIfDue(in, cost);
    } else if (!types.isLeafLoop(loop) && (region.isFunction || region.isLoop())) {
      in.meter().out.primitive(cost);
      in.invoke("iterate", 1, void.class);
    } else {
      // There are two jumps: a frequent one, and a rare one after the check. HotSpot treats the
      // first as an inner loop without calls, and so can move loads and guards out of it.
      Label checkIsDue = new Label();
      in.meter().out.primitive(cost).invoke("spend", 1, boolean.class);
      out.jump(Opcodes.IFNE, 1, checkIsDue);
      edge(state, loop.next, false);
      target(checkIsDue, state);
      in.clearDeadInFrame().meter().invoke("check", 0, void.class);
    }
    edge(state, loop.next, false);
  }

  /**
   * Leaves the backward jump to the interpreter after some rounds, or when the limits are to be
   * checked; see {@link CompiledRegion#firstRound}. It is one branch, so that HotSpot has seen it
   * taken before it compiles the loop.
   */
  private void handOverIfDue(Operands in, long cost) {
    exits.setPosition(in.instruction, ExitReason.HAND_OVER);
    out.load(locals.rounds, int.class).integer(1).operation(Opcodes.IADD, 2, int.class);
    out.integer(CompiledRegion.ROUNDS_MASK)
        .operation(Opcodes.IAND, 2, int.class)
        .duplicate()
        .store(locals.rounds);
    out.integer(1).operation(Opcodes.ISUB, 2, int.class).operation(Opcodes.I2L, 1, long.class);
    in.meter().out.primitive(cost).invoke("fuelAfter", 1, long.class);
    out.operation(Opcodes.LOR, 2, long.class).primitive(0L).operation(Opcodes.LCMP, 2, int.class);
    out.jump(Opcodes.IFLT, 1, exits.exit(types.stateBefore(in.instruction)));
    in.meter().out.primitive(cost).invoke("spend", 1, boolean.class).pop();
  }

  private void branch(Operands in) {
    Label otherwise = jumpLabel(in.instruction);
    if (in.instruction.opcode == RegisterOpcode.TEST) {
      ComparisonCode.jumpUnless(in, otherwise);
    } else {
      if (in.push(0).specialisation.operand(0) == Representation.OBJECT) {
        in.language().call(Operators.class, "isTruthy", 2, boolean.class);
      }
      out.jump(Opcodes.IFEQ, 1, otherwise);
    }
    bothEdges(in.instruction, otherwise);
  }

  private void next(Operands in) {
    Label atEnd = jumpLabel(in.instruction);
    if (in.specialisation.result() == Representation.LONG) {
      in.push(0).out.invoke("hasNext", 0, boolean.class).jump(Opcodes.IFEQ, 1, atEnd);
      in.push(0).out.invoke("nextLong", 0, long.class);
    } else {
      if (in.specialisation.operand(0) == Representation.CURSOR) {
        nextUnboxed(in);
        in.push(0);
      } else {
        InstructionCode.cursor(in);
      }
      int item = in.temporary();
      in.meter().invoke("next", 1, Object.class).duplicate().store(item);
      out.jump(Opcodes.IFNULL, 1, atEnd);
      out.load(item, Object.class);
      in.clearTemporary(item);
    }
    in.storeResult();
    layouts.passOver(in);
    bothEdges(in.instruction, atEnd);
  }

  /**
   * If the loop expects numbers, this takes one that the cursor has unboxed, and goes on with it.
   */
  private void nextUnboxed(Operands in) {
    Instruction next = in.instruction;
    int variable = region.variable(next.target);
    Representation wanted =
        region.compiles(next.next) ? types.stateBefore(next.next)[variable] : null;
    if (wanted == null || !wanted.isNumber()) {
      return;
    }
    Label boxed = new Label();
    int item = in.temporary();
    in.push(0).out.invoke("nextTagged", 0, long.class).duplicate().store(item);
    out.primitive(Tagged.NONE).operation(Opcodes.LCMP, 2, int.class).jump(Opcodes.IFEQ, 1, boxed);
    out.load(item, long.class);
    in.store(next.target, Representation.TAGGED);
    Representation[] state = types.stateAfter(next);
    state[variable] = Representation.TAGGED;
    edge(state, next.next, false);
    in.target(boxed);
  }

  /** Where a branch jumps: to its target, or to code that first converts the variables. */
  private Label jumpLabel(Instruction branch) {
    if (!isPlainJump(branch)) {
      return new Label();
    }
    safepoints.flowTo(branch.jump, types.stateWithin(branch));
    return label(branch.jump);
  }

  private boolean isPlainJump(Instruction branch) {
    if (!canJumpTo(branch.jump) || (safepoints.mayBeDue() && loopHeads.get(branch.jump.index))) {
      return false;
    }
    Representation[] from = types.stateWithin(branch);
    Representation[] wanted = types.stateBefore(branch.jump);
    for (int variable = 0; variable < from.length; variable++) {
      if (needsConversion(from[variable], wanted[variable])) {
        return false;
      }
    }
    return true;
  }

  private static boolean needsConversion(Representation from, @Nullable Representation to) {
    return to != null && from != to && !(from.isReference() && to == Representation.OBJECT);
  }

  private void bothEdges(Instruction branch, Label jumpLabel) {
    boolean plain = isPlainJump(branch);
    edge(types.stateAfter(branch), branch.next, plain);
    if (!plain) {
      target(jumpLabel, types.stateWithin(branch));
      edge(types.stateWithin(branch), branch.jump, true);
    }
  }

  /** Converts the variables to the representations that an instruction expects, and jumps there. */
  private void edge(Representation[] state, Instruction to, boolean mayFallThrough) {
    Representation[] from = types.liveOnly(state, to);
    if (!canJumpTo(to)) {
      leave(to, from, ExitReason.HAND_OVER);
      return;
    }
    Representation[] wanted = types.stateBefore(to);
    if (loopHeads.get(to.index)) {
      safepoints.enterLoop(to, from);
    } else {
      safepoints.flowTo(to, state);
    }
    // A conversion leaves the old value as it was, so all guards here share one exit.
    Guards guards = new Guards(out, exits, to, true, from);
    for (int variable = 0; variable < from.length; variable++) {
      if (!needsConversion(from[variable], wanted[variable])) {
        continue;
      }
      int source = locals.of(variable, from[variable]);
      if (from[variable] == Representation.OBJECT
          && wanted[variable].isReference()
          && types.isJoin(to)) {
        // The variable may be unset, and a cast lets null through.
        out.load(source, Object.class);
        guards.failIf(Opcodes.IFNULL, 1);
      }
      guards.convert(
          source, from[variable], locals.of(variable, wanted[variable]), wanted[variable]);
    }
    fallsThrough = to == following && mayFallThrough;
    if (!fallsThrough) {
      out.goTo(label(to));
    }
  }

  private void leave(Instruction at, Representation[] state, ExitReason reason) {
    exits.setPosition(at, reason);
    out.goTo(exits.exit(state));
  }
}
