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
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.BitSet;
import java.util.List;

/** Translates one function's bytecode into linked instructions, in a single pass. */
final class StackToRegister {
  private final LinkedProgram program;
  private final FrameLayout layout;
  private final Code code;
  private final boolean observed;
  private final ControlFlow flow;
  private final BitSet safeLoads;
  private final int[] depths;
  private final VirtualStack out;
  private final BranchResolver wiring;

  StackToRegister(LinkedProgram program, FrameLayout layout, boolean observed) {
    this.program = program;
    this.layout = layout;
    this.observed = observed;
    code = layout.function.code();
    flow = new ControlFlow(layout.function);
    safeLoads = DefiniteAssignment.safeLoads(layout, flow);
    depths = StackDepths.of(layout.function);
    out = new VirtualStack(program.language(), layout);
    wiring = new BranchResolver(layout, flow, out.instructions());
  }

  RegisterCode translate() {
    List<FunctionDefinition.Slot> locals = layout.function.locals();
    for (int local = 0; local < locals.size(); local++) {
      if (locals.get(local).upvalue()) {
        access(
            out.consume(RegisterOpcode.BOX, 0),
            layout.location(VariableSpace.LOCAL.operand(local)));
      }
    }
    for (int at = 0; at < code.length(); ) {
      begin(at);
      at += translate(at);
    }
    int ownSlots = locals.size() + layout.function.maxStack();
    Instruction[] instructions = wiring.connect();
    if (!observed) {
      // An observer is shown the whole operand stack, values that will only be popped included.
      DeadSlots.find(instructions, layout);
    }
    return new RegisterCode(
        instructions[0],
        instructions,
        layout.localBase,
        layout.stackBase,
        layout.localBase + ownSlots,
        1 + (code.length() + ownSlots) / RegisterCode.INSTRUCTIONS_PER_STEP,
        1 + ownSlots / RegisterCode.SLOTS_PER_DEPTH);
  }

  private void begin(int at) {
    if (flow.isTarget(at)) {
      if (at > 0 && code.opcodes()[at - 1].continues()) {
        out.settleBelow(0);
      }
      out.startBlock(depths[at]);
      wiring.label(at);
    }
    out.origin = at;
    Handler handler = flow.handler(at);
    if (handler != null) {
      out.settleTo(handler.stackDepth());
    }
    if (observed) {
      out.settleBelow(0);
      out.consume(RegisterOpcode.OBSERVE, 0).number = depths[at];
    }
  }

  /** Returns how many bytecode instructions it took. */
  private int translate(int at) {
    Opcode opcode = code.opcodes()[at];
    int operand = code.operands()[at];
    int pops = code.pops(at);
    switch (opcode) {
      case NIL -> out.pushConstant(Nil.NIL);
      case TRUE -> out.pushConstant(true);
      case FALSE -> out.pushConstant(false);
      case INTEGER -> out.pushConstant((long) operand);
      case CONSTANT -> out.pushConstant(program.constant(operand));
      case BUILTIN -> builtin(name(operand));
      case POP -> out.drop();
      case DUP -> out.duplicate();
      case LOAD -> load(layout.location(operand), safeLoads.get(at));
      case STORE -> store(layout.location(operand));
      case IS_SET -> access(out.produce(RegisterOpcode.IS_SET, 0), layout.location(operand));
      case RESET -> reset(layout.location(operand));
      case JUMP -> jump(at, operand);
      case JUMP_IF_TRUE, JUMP_IF_FALSE -> branch(RegisterOpcode.BRANCH, 1, at);
      case NEXT -> {
        out.settleBelow(1);
        wiring.branch(out.produce(RegisterOpcode.NEXT, 1), operand, false);
      }
      case RETURN -> out.consume(RegisterOpcode.RETURN, pops);
      case RETHROW -> out.consume(RegisterOpcode.RETHROW, pops);
      case TAIL_CALL -> out.consume(RegisterOpcode.TAIL_CALL, pops);
      case TAIL_APPLY -> out.consume(RegisterOpcode.TAIL_APPLY, pops);
      case CLOSURE -> withLocations(out.produce(RegisterOpcode.CLOSURE, 0), at).number = operand;
      case SELECT_BY_TYPE -> withLocations(out.produce(RegisterOpcode.SELECT_BY_TYPE, 1), at);
      case CALL_NAMED ->
          out.produce(RegisterOpcode.CALL_NAMED, pops).detail = names(code.lists()[at]);
      case MAKE_RECORD ->
          out.produce(RegisterOpcode.MAKE_RECORD, pops).detail = keys(code.lists()[at]);
      case GET_INDEX -> out.produce(RegisterOpcode.GET_INDEX, 2).detail = Access.GET;
      case PEEK_INDEX -> out.produce(RegisterOpcode.GET_INDEX, 2).detail = Access.PEEK;
      case OPEN_INDEX -> out.produce(RegisterOpcode.GET_INDEX, 2).detail = Access.OPEN;
      case NEW -> withClass(RegisterOpcode.NEW, 0, name(operand));
      case INSTANCE_OF -> withClass(RegisterOpcode.INSTANCE_OF, 1, name(operand));
      case GET_FIELD -> member(out.produce(RegisterOpcode.GET_FIELD, 1), operand, Access.GET);
      case PEEK_FIELD -> member(out.produce(RegisterOpcode.GET_FIELD, 1), operand, Access.PEEK);
      case OPEN_FIELD -> member(out.produce(RegisterOpcode.GET_FIELD, 1), operand, Access.OPEN);
      case SET_FIELD -> member(out.consume(RegisterOpcode.SET_FIELD, 2), operand, Access.GET);
      case REMOVE_FIELD -> member(out.consume(RegisterOpcode.REMOVE_FIELD, 1), operand, Access.GET);
      case GET_METHOD -> member(out.produce(RegisterOpcode.GET_METHOD, 1), operand, Access.GET);
      case GET_INHERITED ->
          member(out.produce(RegisterOpcode.GET_INHERITED, 1), operand, Access.GET);
      case ITERATE -> out.produce(RegisterOpcode.ITERATE, pops);
      case CURSOR_KEY -> out.produce(RegisterOpcode.CURSOR_KEY, pops);
      case TO_CALLABLE -> out.produce(RegisterOpcode.TO_CALLABLE, pops);
      case CALL -> out.produce(RegisterOpcode.CALL, pops);
      case APPLY -> out.produce(RegisterOpcode.APPLY, pops);
      case MAKE_ARRAY -> out.produce(RegisterOpcode.MAKE_ARRAY, pops);
      case MAKE_SEQUENCE -> out.produce(RegisterOpcode.MAKE_SEQUENCE, pops);
      case SET_INDEX -> out.produce(RegisterOpcode.SET_INDEX, pops);
      case APPEND -> out.produce(RegisterOpcode.APPEND, pops);
      case REMOVE_INDEX -> out.produce(RegisterOpcode.REMOVE_INDEX, pops);
      case SHARE -> out.produce(RegisterOpcode.SHARE, pops);
      case LEND -> out.produce(RegisterOpcode.LEND, pops);
      case RECLAIM -> out.produce(RegisterOpcode.RECLAIM, pops);

      default -> {
        if (pops == 2) {
          return binary(BinaryOperator.of(opcode), at);
        }
        out.produce(RegisterOpcode.UNARY, 1).detail = UnaryOperator.of(opcode);
      }
    }
    return 1;
  }

  private void builtin(String name) {
    Object value = program.builtin(name);
    if (value == null) {
      out.produce(RegisterOpcode.UNDEFINED, 0).detail = name;
    } else {
      out.pushConstant(value);
    }
  }

  private void load(Location location, boolean surelySet) {
    if (location.where() != Location.Where.SLOT) {
      access(out.produce(RegisterOpcode.LOAD, 0), location);
      return;
    }
    if (!surelySet) {
      access(out.consume(RegisterOpcode.CHECK, 0), location);
    }
    out.pushVariable(location.index());
  }

  private void store(Location location) {
    if (location.where() == Location.Where.SLOT) {
      out.store(location.index());
    } else {
      access(out.consume(RegisterOpcode.STORE, 1), location);
    }
  }

  private void reset(Location location) {
    if (location.where() == Location.Where.SLOT) {
      out.beforeChange(location.index(), 0);
    }
    access(out.consume(RegisterOpcode.RESET, 0), location);
  }

  private static void access(Instruction instruction, Location location) {
    instruction.detail = location;
    instruction.number = location.index();
  }

  private void jump(int at, int target) {
    out.settleBelow(0);
    if (target > at) {
      wiring.redirect(out.consume(RegisterOpcode.PASS, 0), target);
    } else {
      Instruction loop = out.consume(RegisterOpcode.LOOP, 0);
      loop.number = 1 + (at - target) / RegisterCode.INSTRUCTIONS_PER_STEP;
      wiring.redirect(loop, target);
    }
  }

  private Instruction branch(RegisterOpcode opcode, int operandCount, int jumpAt) {
    out.settleBelow(operandCount);
    Instruction branch = out.consume(opcode, operandCount);
    wiring.branch(branch, code.operands()[jumpAt], code.opcodes()[jumpAt] == Opcode.JUMP_IF_TRUE);
    return branch;
  }

  private int binary(BinaryOperator operator, int at) {
    int outcomes = Outcomes.of(operator);
    Opcode following = code.opcodes()[at + 1];
    boolean fuses =
        (outcomes != 0 || operator == BinaryOperator.IDENTICAL)
            && (following == Opcode.JUMP_IF_TRUE || following == Opcode.JUMP_IF_FALSE)
            && !flow.isTarget(at + 1)
            && !observed;
    Instruction instruction =
        fuses ? branch(RegisterOpcode.TEST, 2, at + 1) : out.produce(RegisterOpcode.BINARY, 2);
    instruction.detail = operator;
    instruction.number = outcomes;
    return fuses ? 2 : 1;
  }

  private Instruction withLocations(Instruction instruction, int at) {
    instruction.detail = layout.locations(code.lists()[at]);
    return instruction;
  }

  private void withClass(RegisterOpcode opcode, int operandCount, String name) {
    ScriptClass type = program.findClass(name);
    if (type != null) {
      out.produce(opcode, operandCount).detail = type;
    } else if (opcode == RegisterOpcode.NEW) {
      out.produce(RegisterOpcode.UNDEFINED, 0).detail = name;
    } else {
      out.drop();
      out.pushConstant(false);
    }
  }

  private void member(Instruction instruction, int name, Access access) {
    ScriptClass caller = program.ownerOf(layout.function);
    instruction.detail =
        new InlineCache(
            program.language(), (Str) program.constant(name), name(name), access, caller);
  }

  private String name(int constant) {
    return (String) program.program().constants().get(constant);
  }

  private String[] names(int[] constants) {
    String[] names = new String[constants.length];
    for (int at = 0; at < names.length; at++) {
      names[at] = name(constants[at]);
    }
    return names;
  }

  private KeyIndex keys(int[] constants) {
    Object[] keys = new Object[constants.length];
    for (int at = 0; at < keys.length; at++) {
      keys[at] = program.constant(constants[at]);
    }
    return KeyIndex.of(keys);
  }
}
