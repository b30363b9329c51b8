package dev.pbc.vm.link;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.format.StackDepths;
import dev.pbc.runtime.language.Access;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.BitSet;
import java.util.List;

/** Translates one function's bytecode into linked instructions, in a single pass. */
final class Translator {
  private final LinkedProgram program;
  private final FrameLayout layout;
  private final Code code;
  private final boolean observed;
  private final ControlFlow flow;
  private final BitSet safeLoads;
  private final int[] depths;
  private final Assembler out;
  private final Wiring wiring;

  Translator(LinkedProgram program, FrameLayout layout, boolean observed) {
    this.program = program;
    this.layout = layout;
    this.observed = observed;
    code = layout.function.code();
    flow = new ControlFlow(layout.function);
    safeLoads = SetVariables.safeLoads(layout, flow);
    depths = StackDepths.of(layout.function);
    out = new Assembler(program.language(), layout);
    wiring = new Wiring(layout, flow, out.instructions());
  }

  LinkedCode translate() {
    List<FunctionDefinition.Slot> locals = layout.function.locals();
    for (int local = 0; local < locals.size(); local++) {
      if (locals.get(local).cell()) {
        access(out.consume(Kind.BOX, 0), layout.place(VariableSpace.LOCAL.operand(local)));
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
    return new LinkedCode(
        instructions[0],
        instructions,
        layout.localBase,
        layout.stackBase,
        layout.localBase + ownSlots,
        1 + (code.length() + ownSlots) / LinkedCode.INSTRUCTIONS_PER_STEP,
        1 + ownSlots / LinkedCode.SLOTS_PER_DEPTH);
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
      out.consume(Kind.OBSERVE, 0).number = depths[at];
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
      case LOAD -> load(layout.place(operand), safeLoads.get(at));
      case STORE -> store(layout.place(operand));
      case IS_SET -> access(out.produce(Kind.IS_SET, 0), layout.place(operand));
      case RESET -> reset(layout.place(operand));
      case JUMP -> jump(at, operand);
      case JUMP_IF_TRUE, JUMP_IF_FALSE -> branch(Kind.BRANCH, 1, at);
      case NEXT -> {
        out.settleBelow(1);
        wiring.branch(out.produce(Kind.NEXT, 1), operand, false);
      }
      case RETURN -> out.consume(Kind.RETURN, pops);
      case RETHROW -> out.consume(Kind.RETHROW, pops);
      case TAIL_CALL -> out.consume(Kind.TAIL_CALL, pops);
      case TAIL_APPLY -> out.consume(Kind.TAIL_APPLY, pops);
      case CLOSURE -> withPlaces(out.produce(Kind.CLOSURE, 0), at).number = operand;
      case SELECT_BY_TYPE -> withPlaces(out.produce(Kind.SELECT_BY_TYPE, 1), at);
      case CALL_NAMED -> out.produce(Kind.CALL_NAMED, pops).detail = names(code.lists()[at]);
      case MAKE_RECORD -> out.produce(Kind.MAKE_RECORD, pops).detail = keys(code.lists()[at]);
      case GET_INDEX -> out.produce(Kind.GET_INDEX, 2).detail = Access.GET;
      case PEEK_INDEX -> out.produce(Kind.GET_INDEX, 2).detail = Access.PEEK;
      case OPEN_INDEX -> out.produce(Kind.GET_INDEX, 2).detail = Access.OPEN;
      case NEW -> withClass(Kind.NEW, 0, name(operand));
      case INSTANCE_OF -> withClass(Kind.INSTANCE_OF, 1, name(operand));
      case GET_FIELD -> member(out.produce(Kind.GET_FIELD, 1), operand, Access.GET);
      case PEEK_FIELD -> member(out.produce(Kind.GET_FIELD, 1), operand, Access.PEEK);
      case OPEN_FIELD -> member(out.produce(Kind.GET_FIELD, 1), operand, Access.OPEN);
      case SET_FIELD -> member(out.consume(Kind.SET_FIELD, 2), operand, Access.GET);
      case REMOVE_FIELD -> member(out.consume(Kind.REMOVE_FIELD, 1), operand, Access.GET);
      case GET_METHOD -> member(out.produce(Kind.GET_METHOD, 1), operand, Access.GET);
      case GET_INHERITED -> member(out.produce(Kind.GET_INHERITED, 1), operand, Access.GET);
      case ITERATE -> out.produce(Kind.ITERATE, pops);
      case CURSOR_KEY -> out.produce(Kind.CURSOR_KEY, pops);
      case TO_CALLABLE -> out.produce(Kind.TO_CALLABLE, pops);
      case CALL -> out.produce(Kind.CALL, pops);
      case APPLY -> out.produce(Kind.APPLY, pops);
      case MAKE_ARRAY -> out.produce(Kind.MAKE_ARRAY, pops);
      case MAKE_SEQUENCE -> out.produce(Kind.MAKE_SEQUENCE, pops);
      case SET_INDEX -> out.produce(Kind.SET_INDEX, pops);
      case APPEND -> out.produce(Kind.APPEND, pops);
      case REMOVE_INDEX -> out.produce(Kind.REMOVE_INDEX, pops);
      case SHARE -> out.produce(Kind.SHARE, pops);
      case LEND -> out.produce(Kind.LEND, pops);
      case RECLAIM -> out.produce(Kind.RECLAIM, pops);

      default -> {
        if (pops == 2) {
          return binary(BinaryOperator.of(opcode), at);
        }
        out.produce(Kind.UNARY, 1).detail = UnaryOperator.of(opcode);
      }
    }
    return 1;
  }

  private void builtin(String name) {
    Object value = program.builtin(name);
    if (value == null) {
      out.produce(Kind.UNDEFINED, 0).detail = name;
    } else {
      out.pushConstant(value);
    }
  }

  private void load(Place place, boolean surelySet) {
    if (place.where() != Place.Where.SLOT) {
      access(out.produce(Kind.LOAD, 0), place);
      return;
    }
    if (!surelySet) {
      access(out.consume(Kind.CHECK, 0), place);
    }
    out.pushVariable(place.index());
  }

  private void store(Place place) {
    if (place.where() == Place.Where.SLOT) {
      out.store(place.index());
    } else {
      access(out.consume(Kind.STORE, 1), place);
    }
  }

  private void reset(Place place) {
    if (place.where() == Place.Where.SLOT) {
      out.beforeChange(place.index(), 0);
    }
    access(out.consume(Kind.RESET, 0), place);
  }

  private static void access(Instruction instruction, Place place) {
    instruction.detail = place;
    instruction.number = place.index();
  }

  private void jump(int at, int target) {
    out.settleBelow(0);
    if (target > at) {
      wiring.redirect(out.consume(Kind.PASS, 0), target);
    } else {
      Instruction loop = out.consume(Kind.LOOP, 0);
      loop.number = 1 + (at - target) / LinkedCode.INSTRUCTIONS_PER_STEP;
      wiring.redirect(loop, target);
    }
  }

  private Instruction branch(Kind kind, int operandCount, int jumpAt) {
    out.settleBelow(operandCount);
    Instruction branch = out.consume(kind, operandCount);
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
    Instruction instruction = fuses ? branch(Kind.TEST, 2, at + 1) : out.produce(Kind.BINARY, 2);
    instruction.detail = operator;
    instruction.number = outcomes;
    return fuses ? 2 : 1;
  }

  private Instruction withPlaces(Instruction instruction, int at) {
    instruction.detail = layout.places(code.lists()[at]);
    return instruction;
  }

  private void withClass(Kind kind, int operandCount, String name) {
    ScriptClass type = program.findClass(name);
    if (type != null) {
      out.produce(kind, operandCount).detail = type;
    } else if (kind == Kind.NEW) {
      out.produce(Kind.UNDEFINED, 0).detail = name;
    } else {
      out.drop();
      out.pushConstant(false);
    }
  }

  private void member(Instruction instruction, int name, Access access) {
    ScriptClass caller = program.ownerOf(layout.function);
    instruction.detail =
        new MemberSite(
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
