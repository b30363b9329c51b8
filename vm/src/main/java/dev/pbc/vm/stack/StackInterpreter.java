package dev.pbc.vm.stack;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Roots;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.UnsetVariables;
import dev.pbc.vm.machine.Unwinder;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.ops.Operators;
import org.jspecify.annotations.Nullable;

/**
 * Runs bytecode on an operand stack. This is the definition of the instruction set: the other tiers
 * must give the same output, errors, steps and bytes.
 *
 * <p>Each instruction pops its operands and pushes its result; {@link Opcode} shows the stack
 * before and after. A call of a script function creates a {@link StackFrame} and stays in the same
 * loop, so recursion uses no Java stack. Steps are charged only at calls and backward jumps,
 * because code without either cannot run for long.
 */
final class StackInterpreter implements Roots {
  private final StackTier tier;
  private final Machine machine;

  /** The innermost call. Each frame refers to its caller. */
  private StackFrame frame;

  /** Whether the innermost frame is at a safepoint, rather than waiting for a call. */
  private boolean isAtSafepoint;

  /** The height of the shadow stack with this interpreter on top. */
  private int height;

  StackInterpreter(StackTier tier, Machine machine, StackFrame first) {
    this.tier = tier;
    this.machine = machine;
    this.frame = first;
  }

  StackFrame frame() {
    return frame;
  }

  /** Runs until the first frame returns. It may leave a tail call for {@link Calls#trampoline}. */
  Object run() {
    int below = machine.hold(this);
    height = machine.height();
    try {
      return loop();
    } finally {
      machine.cutTo(below);
    }
  }

  private Object loop() {
    while (true) {
      try {
        int pc = frame.pc++;
        tier.beforeInstruction();
        if (machine.isCountDue() && frame.function.isSafepoint(pc)) {
          safepoint();
        }
        Object result = execute(pc);
        if (result != null) {
          return result;
        }
      } catch (Failure | OutOfMemoryError | StackOverflowError thrown) {
        enterHandler(Unwinder.unwind(machine, frame, frame.running(), thrown));
      }
    }
  }

  /** Runs one instruction. Returns null until the first frame returns, and then its result. */
  private @Nullable Object execute(int pc) {
    Prototype function = frame.function;
    LanguageRuntime language = function.language;
    Opcode opcode = frame.code.opcodes()[pc];
    int operand = frame.code.operands()[pc];
    int[] list = frame.code.lists()[pc];
    switch (opcode) {
      // Constants and the stack
      case NIL -> push(Nil.NIL);
      case TRUE -> push(true);
      case FALSE -> push(false);
      case INTEGER -> push((long) operand);
      case CONSTANT -> push(function.program.constant(operand));
      case BUILTIN -> push(existing(function.program.builtinNamedBy(operand), operand));
      case POP -> pop();
      case DUP -> push(frame.peek());

      // Variables
      case LOAD -> push(load(operand));
      case STORE -> frame.write(operand, pop());
      case IS_SET -> push(frame.read(operand) != null);
      case RESET -> frame.reset(operand);

      // Jumps and loops
      case JUMP -> jump(pc, operand);
      case JUMP_IF_TRUE, JUMP_IF_FALSE -> {
        if (Operators.isTruthy(pop(), language) == (opcode == Opcode.JUMP_IF_TRUE)) {
          frame.pc = operand;
        }
      }
      case ITERATE ->
          push(
              Containers.iterate(
                  pop(), machine, language, function.owner, machine.pins, pinScope(pc)));
      case NEXT -> {
        Object item = Containers.cursor(pop()).next(machine);
        if (item == null) {
          frame.pc = operand;
        } else {
          push(item);
        }
      }
      case CURSOR_KEY -> push(Containers.cursor(pop()).key());
      case RETHROW -> throw Unwinder.rethrown(pop());

      // Functions
      case CLOSURE -> push(closure(function.program.prototype(operand), list));
      case TO_CALLABLE -> push(toCallable(pop()));
      case SELECT_BY_TYPE -> {
        Object receiver = pop();
        Object typed = frame.read(list[Members.candidateFor(receiver, list.length, language)]);
        int fallback = list[list.length - 1];
        Object found = Calls.select(typed, frame.read(fallback), function.standardFunctionAt(pc));
        if (found == null) {
          throw UnsetVariables.error(frame.closure, function.nameOf(fallback), receiver);
        }
        push(toCallable(found));
        push(receiver);
      }
      case CALL -> {
        Object[] arguments = frame.pop(operand);
        call(pop(), arguments);
      }
      case CALL_NAMED -> {
        Object[] values = frame.pop(operand);
        Callable callee = toCallable(pop());
        String[] names = function.argumentNamesAt(pc);
        call(callee, Calls.bindNamed(machine, frame.closure, callee, values, names));
      }
      case APPLY -> {
        Object[] arguments = popSpreadArguments();
        if (arguments != null) {
          call(pop(), arguments);
        } else {
          push(applyOperator());
        }
      }
      case TAIL_CALL -> {
        Object[] arguments = frame.pop(operand);
        return tailCall(pop(), arguments);
      }
      case TAIL_APPLY -> {
        Object[] arguments = popSpreadArguments();
        return arguments != null ? tailCall(pop(), arguments) : returnToCaller(applyOperator());
      }
      case RETURN -> {
        return returnToCaller(pop());
      }

      // Containers
      case MAKE_ARRAY -> push(Table.ofArray(machine, frame.pop(operand)));
      case MAKE_RECORD ->
          push(Table.ofRecord(machine, function.recordKeysAt(pc), frame.pop(list.length)));
      case MAKE_SEQUENCE -> push(Sequence.of(machine, frame.pop(operand)));
      case GET_INDEX, PEEK_INDEX, OPEN_INDEX, GET_ENTRY, PEEK_ENTRY, OPEN_ENTRY -> {
        Object key = pop();
        push(Containers.get(pop(), key, Access.of(opcode), machine, language));
      }
      case SET_INDEX, SET_ENTRY -> {
        Object value = pop();
        Object key = pop();
        push(Containers.set(pop(), key, value, Access.of(opcode), machine, language));
      }
      case APPEND -> {
        Object value = pop();
        push(Containers.append(pop(), value, machine, language));
      }
      case REMOVE_INDEX -> {
        Object key = pop();
        push(language.removeIndex(machine, pop(), key));
      }
      case SHARE -> push(Containers.share(pop()));
      case LEND -> push(machine.pins.lend(pop(), pinScope(pc)));
      case RECLAIM -> push(machine.pins.reclaim(pop()));

      // Objects
      case NEW -> {
        ScriptClass type = existing(function.program.classNamedBy(operand), operand);
        push(frame.closure.instantiate(machine, type, function.traceEntryAt(pc).position()));
      }
      case INSTANCE_OF -> {
        Object value = pop();
        ScriptClass type = function.program.classNamedBy(operand);
        push(type != null && Members.isInstance(value, type));
      }
      case GET_FIELD, PEEK_FIELD, OPEN_FIELD ->
          push(Members.getField(pop(), function.inlineCacheAt(pc), machine));
      case SET_FIELD -> {
        Object value = pop();
        Members.setField(pop(), value, function.inlineCacheAt(pc), machine);
      }
      case REMOVE_FIELD -> Members.removeField(pop(), function.inlineCacheAt(pc), machine);
      case GET_METHOD, GET_INHERITED -> {
        Object receiver = pop();
        boolean inherited = opcode == Opcode.GET_INHERITED;
        push(Members.method(receiver, function.inlineCacheAt(pc), machine, inherited));
        push(receiver);
      }

      // Operators
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          REMAINDER,
          POWER,
          ROOT,
          CONCAT,
          BIT_AND,
          BIT_OR,
          BIT_XOR,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_EQUAL,
          GREATER,
          GREATER_EQUAL,
          IDENTICAL,
          COMPARE,
          AND,
          OR,
          XOR,
          IN -> {
        Object right = pop();
        push(Operators.binary(pop(), right, machine, language, BinaryOperator.of(opcode)));
      }
      case NEGATE, PLUS, NOT, BIT_NOT, INCREMENT, DECREMENT, FACTORIAL ->
          push(Operators.unary(pop(), machine, language, UnaryOperator.of(opcode)));
    }
    return null;
  }

  private void push(Object value) {
    frame.push(value);
  }

  private Object pop() {
    return frame.pop();
  }

  private Object load(int variable) {
    Object value = frame.read(variable);
    if (value == null) {
      throw UnsetVariables.error(frame.closure, frame.function.nameOf(variable));
    }
    return value;
  }

  /** Fails if the builtin or class that a constant names was not found. */
  private <T> T existing(@Nullable T found, int name) {
    if (found == null) {
      throw UnsetVariables.error(frame.closure, frame.function.program.name(name));
    }
    return found;
  }

  /** A backward jump closes a loop. It is charged, and now and then it checks the limits. */
  private void jump(int pc, int target) {
    if (target <= pc && machine.spend(Prototype.loopCost(pc, target))) {
      clearDeadLocals();
      machine.check();
    }
    frame.pc = target;
  }

  /** Captures each variable in the list: an upvalue is shared, and a plain value is copied. */
  private Closure closure(Prototype inner, int[] variables) {
    Object[] captures = new Object[variables.length];
    for (int capture = 0; capture < captures.length; capture++) {
      captures[capture] = frame.holder(variables[capture]);
    }
    return frame.closure.enclose(machine, inner, captures);
  }

  // Calls

  private Callable toCallable(Object value) {
    return (Callable) Calls.toCallable(value, machine, frame.closure);
  }

  /** A closure gets a frame, and its {@code RETURN} pushes the result. Java runs other callees. */
  private void call(Object callee, Object[] arguments) {
    clearDeadLocals();
    if (callee instanceof Closure closure && tier.takes(closure.prototype)) {
      long callBudget = Calls.admit(machine, closure, arguments.length, frame.callBudget);
      frame = new StackFrame(closure, arguments, callBudget, frame);
    } else {
      push(Calls.call(callee, arguments, machine, frame.closure, frame.callBudget));
    }
  }

  /** The callee's frame replaces this one, and so returns straight to this one's caller. */
  private @Nullable Object tailCall(Object callee, Object[] arguments) {
    if (callee instanceof Closure closure && tier.takes(closure.prototype)) {
      long outerBudget = Calls.tailBudget(frame.closure, frame.callBudget);
      long callBudget = Calls.admit(machine, closure, arguments.length, outerBudget);
      frame = new StackFrame(closure, arguments, callBudget, frame.caller());
      return null;
    }
    return returnToCaller(
        Calls.leaveTailCall(callee, arguments, machine, frame.closure, frame.callBudget));
  }

  /** Drops the frame and pushes the result for its caller. The first frame gives it to Java. */
  private @Nullable Object returnToCaller(Object result) {
    StackFrame caller = frame.caller();
    if (caller == null) {
      return result;
    }
    frame = caller;
    push(Calls.trampoline(result, machine, frame.callBudget));
    return null;
  }

  /** If {@code APPLY} is a call, pops its right operand and returns the arguments in it. */
  private Object @Nullable [] popSpreadArguments() {
    Object right = pop();
    Object[] arguments = Calls.spread(machine, frame.peek(), right);
    if (arguments == null) {
      push(right);
    }
    return arguments;
  }

  private Object applyOperator() {
    Object right = pop();
    return Calls.applyOperator(pop(), right, machine, frame.closure);
  }

  // Errors and memory

  /** A handler starts with the values that it keeps, and the error on top of them. */
  private void enterHandler(Unwinder.Caught caught) {
    machine.cutTo(height);
    frame = (StackFrame) caught.frame();
    frame.cutStack(caught.handler().stackDepth());
    push(caught.error());
    frame.pc = caught.handler().target();
  }

  private void safepoint() {
    isAtSafepoint = true;
    try {
      machine.safepoint(frame.callBudget);
    } finally {
      isAtSafepoint = false;
    }
  }

  @Override
  public void report(HeapValue.Visitor visitor) {
    for (StackFrame call = frame; call != null; call = call.caller()) {
      boolean isInnermost = call == frame;
      call.report(
          visitor,
          !(isInnermost && isAtSafepoint),
          !tier.isObserved() && (!isInnermost || isAtSafepoint));
    }
  }

  /** Tells the pin stack which handler must release a pin that this instruction makes. */
  private long pinScope(int pc) {
    return CallBudget.pinScope(frame.callBudget, frame.function.handlerTargetAt(pc));
  }

  /** Lets the garbage collector have the locals that will not be read again. */
  private void clearDeadLocals() {
    if (!tier.isObserved() && !frame.function.definition.locals().isEmpty()) {
      for (int local : frame.function.liveLocals().deadAt(frame.running())) {
        frame.clear(local);
      }
    }
  }
}
