package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.verify.StackDepths;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.vm.machine.DeadSlots;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.ops.Outcomes;
import java.util.BitSet;
import java.util.List;

/** Translates one function's stack bytecode into register code, in a single pass. */
final class StackToRegister {
  /** Dead values are cleared up to this depth of the stack. Only long literals go deeper. */
  private static final int MAX_CLEARED_DEPTH = 32;

  private final Prototype function;
  private final LoadedProgram program;
  private final FrameLayout layout;
  private final Code code;
  private final BitSet jumpTargets;
  private final BitSet safeLoads;
  private final int[] depths;
  private final VirtualStack stack;
  private final BranchResolver branches;

  StackToRegister(Prototype function) {
    this.function = function;
    program = function.program;
    layout = new FrameLayout(function);
    code = function.definition.code();
    jumpTargets = function.definition.jumpTargets();
    safeLoads = DefiniteAssignment.safeLoads(function, layout, jumpTargets);
    depths = StackDepths.of(function.definition);
    stack = new VirtualStack(function.language, layout);
    branches = new BranchResolver(function, layout, stack.instructions());
  }

  /** With {@code countsLoops}, each loop reports its iterations to the function's optimiser. */
  RegisterCode translate(boolean countsLoops) {
    List<FunctionDefinition.Slot> locals = function.definition.locals();
    for (int local = 0; local < locals.size(); local++) {
      if (locals.get(local).upvalue()) {
        stack.consume(onVariable(RegisterOpcode.BOX, VariableSpace.LOCAL.operand(local)), 0);
      }
    }
    for (int at = 0; at < code.length(); ) {
      begin(at);
      at += translate(at);
    }
    Instruction[] instructions = branches.connect();
    for (Instruction instruction : instructions) {
      if (countsLoops && instruction.opcode == RegisterOpcode.LOOP) {
        instruction.dispatch = Dispatch.HOT_LOOP;
      }
    }
    findDeadSlots(instructions);
    return new RegisterCode(
        instructions[0],
        instructions,
        branches.handlerEntries(),
        layout.localBase,
        layout.stackBase,
        layout.localBase + function.frameSize);
  }

  /** Control may reach a jump target or a handler from elsewhere, so values must be in slots. */
  private void begin(int at) {
    if (jumpTargets.get(at)) {
      if (at > 0 && code.opcodes()[at - 1].continues()) {
        stack.settleBelow(0);
      }
      stack.startBlock(depths[at]);
      branches.label(at);
    }
    stack.origin = at;
    stack.isSafepoint = function.isSafepoint(at);
    Handler handler = function.handlerAt(at);
    if (handler != null) {
      stack.settleTo(handler.stackDepth());
    }
  }

  /** Translates the instruction at an index, and returns how many bytecode instructions it used. */
  private int translate(int at) {
    Opcode opcode = code.opcodes()[at];
    int operand = code.operands()[at];
    int[] list = code.lists()[at];
    int pops = code.pops(at);
    switch (opcode) {
      case NIL -> stack.pushConstant(Nil.NIL);
      case TRUE -> stack.pushConstant(true);
      case FALSE -> stack.pushConstant(false);
      case INTEGER -> stack.pushConstant((long) operand);
      case CONSTANT -> stack.pushConstant(program.constant(operand));
      case BUILTIN -> builtin(operand);
      case POP -> stack.drop();
      case DUP -> stack.duplicate();
      case LOAD -> load(layout.location(operand), safeLoads.get(at));
      case STORE -> store(layout.location(operand));
      case IS_SET -> stack.produce(onVariable(RegisterOpcode.IS_SET, operand), 0);
      case RESET -> reset(layout.location(operand));
      case JUMP -> jump(at, operand);
      case JUMP_IF_TRUE, JUMP_IF_FALSE -> branch(new Instruction(RegisterOpcode.BRANCH), 1, at);
      case NEXT -> {
        stack.settleBelow(1);
        branches.branch(stack.produce(RegisterOpcode.NEXT, 1), operand, false);
      }
      case RETURN -> stack.consume(RegisterOpcode.RETURN, pops);
      case RETHROW -> stack.consume(RegisterOpcode.RETHROW, pops);
      case TAIL_CALL -> stack.consume(RegisterOpcode.TAIL_CALL, pops);
      case TAIL_APPLY -> stack.consume(RegisterOpcode.TAIL_APPLY, pops);
      case CLOSURE ->
          stack.produce(
              new Instruction.MakeClosure(program.prototype(operand), layout.locations(list)), 0);
      case SELECT_BY_TYPE ->
          stack.produce(
              new Instruction.Select(layout.locations(list), function.standardFunctionAt(at)),
              pops);
      case CALL_NAMED ->
          stack.produce(new Instruction.NamedCall(function.argumentNamesAt(at)), pops);
      case MAKE_RECORD ->
          stack.produce(new Instruction.MakeRecord(function.recordKeysAt(at)), pops);
      case GET_INDEX, PEEK_INDEX, OPEN_INDEX, GET_ENTRY, PEEK_ENTRY, OPEN_ENTRY ->
          stack.produce(new Instruction.Index(RegisterOpcode.GET_INDEX, Access.of(opcode)), pops);
      case SET_INDEX, SET_ENTRY ->
          stack.produce(new Instruction.Index(RegisterOpcode.SET_INDEX, Access.of(opcode)), pops);
      case NEW -> onClass(RegisterOpcode.NEW, pops, operand);
      case INSTANCE_OF -> onClass(RegisterOpcode.INSTANCE_OF, pops, operand);
      case GET_FIELD, PEEK_FIELD, OPEN_FIELD ->
          stack.produce(onMember(RegisterOpcode.GET_FIELD, at), pops);
      case SET_FIELD -> stack.consume(onMember(RegisterOpcode.SET_FIELD, at), pops);
      case REMOVE_FIELD -> stack.consume(onMember(RegisterOpcode.REMOVE_FIELD, at), pops);
      case GET_METHOD -> stack.produce(onMember(RegisterOpcode.GET_METHOD, at), pops);
      case GET_INHERITED -> stack.produce(onMember(RegisterOpcode.GET_INHERITED, at), pops);
      case ITERATE -> stack.produce(RegisterOpcode.ITERATE, pops);
      case CURSOR_KEY -> stack.produce(RegisterOpcode.CURSOR_KEY, pops);
      case TO_CALLABLE -> stack.produce(RegisterOpcode.TO_CALLABLE, pops);
      case CALL -> stack.produce(RegisterOpcode.CALL, pops);
      case APPLY -> stack.produce(RegisterOpcode.APPLY, pops);
      case MAKE_ARRAY -> stack.produce(RegisterOpcode.MAKE_ARRAY, pops);
      case MAKE_SEQUENCE -> stack.produce(RegisterOpcode.MAKE_SEQUENCE, pops);
      case APPEND -> stack.produce(RegisterOpcode.APPEND, pops);
      case REMOVE_INDEX -> stack.produce(RegisterOpcode.REMOVE_INDEX, pops);
      case SHARE -> stack.produce(RegisterOpcode.SHARE, pops);
      case LEND -> stack.produce(RegisterOpcode.LEND, pops);
      case RECLAIM -> stack.produce(RegisterOpcode.RECLAIM, pops);
      default -> {
        if (pops == 2) {
          return binary(BinaryOperator.of(opcode), at);
        }
        stack.produce(new Instruction.Unary(UnaryOperator.of(opcode)), 1);
      }
    }
    return 1;
  }

  private void builtin(int name) {
    Object value = program.builtinNamedBy(name);
    if (value == null) {
      stack.produce(new Instruction.Undefined(program.name(name)), 0);
    } else {
      stack.pushConstant(value);
    }
  }

  private Instruction onVariable(RegisterOpcode opcode, int variable) {
    return new Instruction.OnVariable(opcode, layout.location(variable));
  }

  private void load(Location location, boolean surelySet) {
    if (location.where() != Location.Where.SLOT) {
      stack.produce(new Instruction.OnVariable(RegisterOpcode.LOAD, location), 0);
      return;
    }
    if (!surelySet) {
      stack.consume(new Instruction.OnVariable(RegisterOpcode.CHECK, location), 0);
    }
    stack.pushVariable(location.index());
  }

  private void store(Location location) {
    if (location.where() == Location.Where.SLOT) {
      stack.store(location.index());
    } else {
      stack.consume(new Instruction.OnVariable(RegisterOpcode.STORE, location), 1);
    }
  }

  private void reset(Location location) {
    if (location.where() == Location.Where.SLOT) {
      stack.beforeChange(location.index(), 0);
    }
    stack.consume(new Instruction.OnVariable(RegisterOpcode.RESET, location), 0);
  }

  private void jump(int at, int target) {
    stack.settleBelow(0);
    Instruction jump =
        target > at
            ? new Instruction(RegisterOpcode.PASS)
            : new Instruction.Loop(Prototype.loopCost(at, target));
    branches.redirect(stack.consume(jump, 0), target);
  }

  private void branch(Instruction branch, int operandCount, int jumpAt) {
    stack.settleBelow(operandCount);
    stack.consume(branch, operandCount);
    branches.branch(branch, code.operands()[jumpAt], code.opcodes()[jumpAt] == Opcode.JUMP_IF_TRUE);
  }

  /** A comparison and the conditional jump after it become one instruction. */
  private int binary(BinaryOperator operator, int at) {
    Opcode following = code.opcodes()[at + 1];
    if ((Outcomes.of(operator) != 0 || operator == BinaryOperator.IDENTICAL)
        && (following == Opcode.JUMP_IF_TRUE || following == Opcode.JUMP_IF_FALSE)
        && !jumpTargets.get(at + 1)) {
      branch(new Instruction.Binary(RegisterOpcode.TEST, operator), 2, at + 1);
      return 2;
    }
    stack.produce(new Instruction.Binary(RegisterOpcode.BINARY, operator), 2);
    return 1;
  }

  private void onClass(RegisterOpcode opcode, int operandCount, int name) {
    ScriptClass type = program.classNamedBy(name);
    if (type != null) {
      stack.produce(new Instruction.OnClass(opcode, type), operandCount);
    } else if (opcode == RegisterOpcode.NEW) {
      stack.produce(new Instruction.Undefined(program.name(name)), 0);
    } else {
      stack.drop();
      stack.pushConstant(false);
    }
  }

  private Instruction onMember(RegisterOpcode opcode, int at) {
    return new Instruction.OnMember(opcode, function.inlineCacheAt(at));
  }

  /** Globals are never dead, because the host may read them. */
  private void findDeadSlots(Instruction[] instructions) {
    DeadSlots.FlowNode[] nodes = new DeadSlots.FlowNode[instructions.length];
    for (Instruction it : instructions) {
      nodes[it.index] =
          new DeadSlots.FlowNode(
              UsesAndDefinitions.reads(it),
              UsesAndDefinitions.writes(it),
              it.continues() ? it.next.index : DeadSlots.NONE,
              it.branches() ? it.jump.index : DeadSlots.NONE,
              it.handler == null ? DeadSlots.NONE : it.handler.index,
              it.handler == null ? DeadSlots.NO_SLOTS : new int[] {it.handlerSlot},
              it.opcode.calls() && it.continues(),
              it.opcode == RegisterOpcode.LOOP);
    }
    BitSet parameters = new BitSet();
    parameters.set(layout.localBase, layout.localBase + function.parameterCount);
    int end = layout.stackBase + Math.min(function.definition.maxStack(), MAX_CLEARED_DEPTH);
    // It is no lambda, because the JVM takes longer to link one than a short script takes to run.
    DeadSlots.Counted counted =
        new DeadSlots.Counted() {
          @Override
          public long slotsAt(int instruction, boolean inCall, int first, int last) {
            StackMap map = instructions[instruction].stackMap;
            return map == null ? 0 : map.slotsAmong(first, last, inCall);
          }
        };
    int[][] dead = DeadSlots.find(nodes, layout.localBase, end, parameters, counted);
    for (Instruction instruction : instructions) {
      instruction.deadSlots = dead[instruction.index];
    }
  }
}
