package dev.pbc.compiler.emit;

import dev.pbc.compiler.emit.ToyWorld.Box;
import dev.pbc.compiler.emit.ToyWorld.Counter;
import dev.pbc.compiler.emit.ToyWorld.Fault;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.value.Nil;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a function that was compiled from {@link RandomTrees}. */
final class ToyMachine {
  private final ToyWorld world;
  private final Program program;
  private final FunctionDefinition function;
  private final Box[] captures;
  private final Box[] locals;
  private final Deque<Object> stack = new ArrayDeque<>();
  private int next;
  private @Nullable Object result;

  private ToyMachine(ToyWorld world, Program program, int functionIndex, Box[] captures) {
    this.world = world;
    this.program = program;
    this.function = program.functions().get(functionIndex);
    this.captures = captures;
    this.locals = new Box[function.locals().size()];
    Arrays.setAll(locals, index -> new Box(null));
  }

  static List<String> run(Program program) {
    ToyWorld world = new ToyWorld();
    return world.eventsOf(new ToyMachine(world, program, 0, new Box[0])::call);
  }

  private Object call(@Nullable Object argument) {
    if (function.parameterCount() > 0) {
      locals[0].value = argument;
    }
    while (result == null) {
      int at = next++;
      try {
        step(function.code(), at);
      } catch (Fault fault) {
        handle(fault, at);
      }
    }
    return result;
  }

  private void handle(Fault fault, int at) {
    for (FunctionDefinition.Handler handler : function.handlers()) {
      if (handler.start() <= at && at < handler.end()) {
        while (stack.size() > handler.stackDepth()) {
          stack.pop();
        }
        stack.push(fault);
        next = handler.target();
        return;
      }
    }
    throw fault;
  }

  private void step(Code code, int at) {
    Opcode opcode = code.opcodes()[at];
    int operand = code.operands()[at];
    switch (opcode) {
      case NIL -> stack.push(Nil.NIL);
      case TRUE, FALSE -> stack.push(opcode == Opcode.TRUE);
      case INTEGER -> stack.push((long) operand);
      case BUILTIN -> stack.push(world.builtin((String) program.constants().get(operand)));
      case POP -> stack.pop();
      case DUP -> stack.push(stack.element());
      case LOAD -> stack.push(ToyWorld.read(box(operand), code.lines()[at], code.columns()[at]));
      case STORE -> box(operand).value = stack.pop();
      case IS_SET -> stack.push(box(operand).value != null);
      case RESET -> locals[VariableSpace.index(operand)] = new Box(null);
      case JUMP -> next = operand;
      case JUMP_IF_TRUE, JUMP_IF_FALSE -> {
        boolean truth = ToyWorld.truth(stack.pop(), code.lines()[at], code.columns()[at]);
        next = truth == (opcode == Opcode.JUMP_IF_TRUE) ? operand : next;
      }
      case ITERATE -> {
        stack.pop();
        stack.push(new Counter());
      }
      case NEXT -> {
        Counter counter = (Counter) stack.pop();
        if (++counter.item < 2) {
          stack.push(counter.item);
        } else {
          next = operand;
        }
      }
      case CURSOR_KEY -> stack.push(((Counter) stack.pop()).item + 10);
      case RETURN -> result = stack.pop();
      case RETHROW -> throw ToyWorld.rethrown(stack.pop());
      case CLOSURE -> stack.push(closure(operand, code.lists()[at]));
      case CALL -> stack.push(callFromStack(operand));
      case TAIL_CALL -> result = callFromStack(operand);
      case NOT -> stack.push(ToyWorld.not(stack.pop()));
      case EQUAL -> stack.push(stack.pop().equals(stack.pop()));
      case ADD -> {
        Object right = stack.pop();
        stack.push(ToyWorld.add(stack.pop(), right));
      }
      default -> throw new AssertionError(opcode);
    }
  }

  private Object callFromStack(int count) {
    Object argument = count == 0 ? null : stack.pop();
    return ToyWorld.call(stack.pop(), argument);
  }

  private ToyWorld.Routine closure(int index, int[] variables) {
    Box[] captured = new Box[variables.length];
    for (int i = 0; i < captured.length; i++) {
      boolean upvalue = program.functions().get(index).captures().get(i).upvalue();
      captured[i] = upvalue ? box(variables[i]) : new Box(box(variables[i]).value);
    }
    return argument -> new ToyMachine(world, program, index, captured).call(argument);
  }

  private Box box(int variable) {
    return switch (VariableSpace.of(variable)) {
      case LOCAL -> locals[VariableSpace.index(variable)];
      case CAPTURE -> captures[VariableSpace.index(variable)];
      case GLOBAL -> world.global;
    };
  }
}
