package dev.pbc.vm.jit;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.VariableSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes one function of a {@link RandomProgram} in a single pass, minding only the stack's depth.
 * Jumps and handlers lead to any later place of the right depth, and loops to any earlier one.
 */
final class RandomFunction {
  private static final List<Opcode> ARITHMETIC =
      List.of(
          Opcode.ADD,
          Opcode.SUBTRACT,
          Opcode.MULTIPLY,
          Opcode.DIVIDE,
          Opcode.REMAINDER,
          Opcode.INCREMENT,
          Opcode.DECREMENT,
          Opcode.NEGATE,
          Opcode.SHIFT_RIGHT,
          Opcode.BIT_XOR);
  private static final List<Opcode> TESTS =
      List.of(Opcode.LESS, Opcode.GREATER_EQUAL, Opcode.EQUAL, Opcode.NOT_EQUAL, Opcode.IDENTICAL);
  private static final List<Opcode> STRAIGHT =
      Stream.of(Opcode.values())
          .filter(it -> it.continues() && it.operand() != Operand.TARGET)
          .toList();
  private static final int CLOCK =
      VariableSpace.GLOBAL.operand(RandomProgram.GLOBALS.indexOf("clock"));
  private static final int LOG = VariableSpace.GLOBAL.operand(RandomProgram.GLOBALS.indexOf("log"));

  private static final class Step {
    final Opcode opcode;
    final int[] list;
    final int depth;
    int operand;

    Step(Opcode opcode, int operand, int[] list, int depth) {
      this.opcode = opcode;
      this.operand = operand;
      this.list = list;
      this.depth = depth;
    }

    /** What a handler that covers it may keep; nothing may cover a tail call. */
    int kept() {
      boolean tail = opcode == Opcode.TAIL_CALL || opcode == Opcode.TAIL_APPLY;
      return tail ? -1 : depth - opcode.pops(operand, list.length);
    }
  }

  /** A jump or handler that waits for its target. */
  private record Arrival(int depth, IntConsumer setTarget) {}

  private final RandomProgram program;
  private final SplittableRandom random;
  private final int index;
  private final List<Slot> locals = new ArrayList<>();
  private final List<Slot> captures;
  private final List<Integer> variables = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<Handler> handlers = new ArrayList<>();
  private final List<Arrival> arrivals = new ArrayList<>();

  /** Whether it starts again whenever it ends or fails, until a limit stops it. */
  private final boolean endless;

  private int depth;
  private int prologue;

  RandomFunction(RandomProgram program, int index) {
    this.program = program;
    this.index = index;
    random = program.random;
    endless = index == 0 && program.percent(80);
    captures = index > 1 ? RandomProgram.CAPTURES : List.of();
    for (int local = 0; local < program.parameterCounts[index] + 4; local++) {
      locals.add(new Slot("p" + local, local == 1));
      variables.add(VariableSpace.LOCAL.operand(local));
    }
    for (int global = 0; global < (index == 0 ? 4 : 2); global++) {
      variables.add(VariableSpace.GLOBAL.operand(global));
    }
    for (int capture = 0; capture < captures.size(); capture++) {
      variables.add(VariableSpace.CAPTURE.operand(capture));
    }
  }

  FunctionDefinition build() {
    initialise();
    for (int count = random.nextInt(3, index == 0 ? 40 : 20); count > 0; count--) {
      arriveSometimes();
      writeSomething();
      if (program.percent(15)) {
        coverRecent();
      }
    }
    leave();
    while (!arrivals.isEmpty()) {
      arrive(arrivals.remove(0));
      log();
      leave();
    }
    if (endless) {
      handlers.add(new Handler(prologue, steps.size(), steps.size(), 0));
      depth = 1;
      leave();
    }
    return definition();
  }

  private FunctionDefinition definition() {
    int[] lines = IntStream.rangeClosed(1, steps.size()).toArray();
    Code code =
        new Code(
            steps.stream().map(it -> it.opcode).toArray(Opcode[]::new),
            steps.stream().mapToInt(it -> it.operand).toArray(),
            steps.stream().map(it -> it.list).toArray(int[][]::new),
            lines,
            lines);
    int count = program.parameterCounts[index];
    return new FunctionDefinition(
        index == 0 ? "" : "f" + index,
        count,
        program.percent(70) ? count : random.nextInt(count + 1),
        program.percent(20),
        random.nextInt(-1, 2),
        locals,
        captures,
        steps.stream().mapToInt(it -> it.depth).max().orElseThrow(),
        code,
        handlers);
  }

  private void initialise() {
    if (index == 0) {
      write(Opcode.MAKE_SEQUENCE, 0);
      write(Opcode.STORE, LOG);
      write(Opcode.INTEGER, 0);
      write(Opcode.STORE, CLOCK);
    }
    for (int variable : variables.subList(program.parameterCounts[index], variables.size())) {
      if ((index == 0 || VariableSpace.of(variable) == VariableSpace.LOCAL)
          && program.percent(98)) {
        write(Opcode.INTEGER, random.nextInt(5));
        write(Opcode.STORE, variable);
      }
    }
    prologue = steps.size();
  }

  private void writeSomething() {
    switch (random.nextInt(20)) {
      case 0, 1 -> push();
      case 2, 3, 4, 5, 6 -> {
        attempt(program.any(ARITHMETIC));
        if (program.percent(70)) {
          attempt(Opcode.STORE);
        }
      }
      case 7, 8 -> log();
      case 9, 10 -> branch();
      case 11 -> {
        Arrival skip = program.percent(80) ? branchByClock() : branch();
        jumpOrLeave();
        arrivals.remove(skip);
        arrive(skip);
      }
      case 12, 13 -> call();
      case 14 -> iterate();
      default -> {
        pushOddValue();
        attempt(program.any(STRAIGHT));
        if (depth > 0) {
          log();
        }
      }
    }
  }

  private void push() {
    switch (random.nextInt(10)) {
      case 0, 1 -> write(Opcode.INTEGER, random.nextInt(-2, 8));
      case 2 -> write(Opcode.CONSTANT, program.constant(program.any(RandomProgram.NUMBERS)));
      case 3 -> {
        // An integer at first, and later a double.
        write(Opcode.LOAD, CLOCK);
        write(Opcode.CONSTANT, program.constant(1L << random.nextInt(57, 61)));
        write(program.percent(50) ? Opcode.MULTIPLY : Opcode.DIVIDE, 0);
      }
      case 4 -> write(Opcode.LOAD, CLOCK);
      default -> attempt(Opcode.LOAD);
    }
  }

  private void pushOddValue() {
    switch (random.nextInt(6)) {
      case 0 -> write(Opcode.CONSTANT, program.constant(program.any(RandomProgram.OTHERS)));
      case 1 ->
          attempt(
              program.any(List.of(Opcode.MAKE_ARRAY, Opcode.MAKE_RECORD, Opcode.MAKE_SEQUENCE)));
      case 2 ->
          attempt(program.any(List.of(Opcode.NEW, Opcode.CLOSURE, Opcode.BUILTIN, Opcode.NIL)));
      default -> push();
    }
    if (program.percent(40)) {
      push();
    }
  }

  /** Pops a value into the log, by way of a variable. */
  private void log() {
    fillTo(1);
    int last = VariableSpace.LOCAL.operand(locals.size() - 1);
    write(Opcode.STORE, last);
    write(Opcode.LOAD, LOG);
    write(Opcode.LOAD, last);
    write(Opcode.APPEND, 0);
    write(Opcode.POP, 0);
    if (program.percent(80)) {
      write(Opcode.INTEGER, 1);
      write(Opcode.STORE, last);
    }
  }

  private Arrival branch() {
    if (program.percent(90)) {
      push();
      attempt(program.any(TESTS));
    }
    fillTo(1);
    return jumpForward(program.percent(50) ? Opcode.JUMP_IF_TRUE : Opcode.JUMP_IF_FALSE);
  }

  private void tick() {
    write(Opcode.LOAD, CLOCK);
    write(Opcode.INCREMENT, 0);
    write(Opcode.STORE, CLOCK);
  }

  private Arrival branchByClock() {
    tick();
    write(Opcode.LOAD, CLOCK);
    write(Opcode.INTEGER, random.nextInt(2, 8));
    write(Opcode.REMAINDER, 0);
    write(Opcode.INTEGER, 0);
    write(Opcode.EQUAL, 0);
    return jumpForward(program.percent(50) ? Opcode.JUMP_IF_TRUE : Opcode.JUMP_IF_FALSE);
  }

  private Arrival jumpForward(Opcode opcode) {
    Step jump = write(opcode, 0);
    Arrival arrival = new Arrival(jump.kept(), target -> jump.operand = target);
    arrivals.add(arrival);
    if (opcode != Opcode.JUMP && program.percent(80)) {
      coverRecent();
    }
    return arrival;
  }

  private void jumpOrLeave() {
    boolean toJump = program.percent(20);
    int[] earlier =
        IntStream.range(prologue, steps.size())
            .filter(
                at ->
                    steps.get(at).depth == depth
                        && (!toJump || steps.get(at).opcode == Opcode.JUMP))
            .toArray();
    if (earlier.length > 0 && program.percent(index == 0 ? 60 : 25)) {
      write(Opcode.JUMP, earlier[random.nextInt(earlier.length)]);
    } else if (program.percent(index == 0 ? 90 : 40)) {
      jumpForward(Opcode.JUMP);
    } else {
      leave();
    }
  }

  private void leave() {
    if (endless) {
      dropTo(0);
      tick();
      write(Opcode.JUMP, prologue);
      return;
    }
    Opcode opcode =
        program.percent(60)
            ? Opcode.RETURN
            : program.any(List.of(Opcode.TAIL_CALL, Opcode.TAIL_APPLY, Opcode.RETHROW));
    if (opcode == Opcode.TAIL_CALL || opcode == Opcode.TAIL_APPLY) {
      dropTo(0);
      int count = pushCall();
      if (opcode == Opcode.TAIL_APPLY) {
        write(Opcode.MAKE_SEQUENCE, count);
      }
      write(opcode, opcode == Opcode.TAIL_CALL ? count : 0);
    } else {
      fillTo(1);
      dropTo(opcode == Opcode.RETURN ? 1 : depth);
      write(opcode, 0);
    }
  }

  private void call() {
    recover(write(Opcode.CALL, pushCall()));
  }

  /** Pushes something to call and its arguments, and returns how many those are. */
  private int pushCall() {
    int base = depth;
    int count = random.nextInt(1, 4);
    if (program.percent(50) && index + 1 < RandomProgram.FUNCTIONS) {
      int callee = random.nextInt(index + 1, RandomProgram.FUNCTIONS);
      write(Opcode.CLOSURE, callee, captured(callee));
      count = program.percent(85) ? program.parameterCounts[callee] : count;
    } else if (program.percent(25)) {
      write(Opcode.NEW, program.constant("Heir"));
      attempt(program.percent(70) ? Opcode.GET_METHOD : Opcode.GET_INHERITED);
    } else {
      attempt(Opcode.BUILTIN);
    }
    while (depth < base + 1 + count) {
      int before = depth;
      push();
      if (program.percent(30)) {
        attempt(program.any(List.of(Opcode.ITERATE, Opcode.CONSTANT, Opcode.NEW)));
      }
      dropTo(before + 1);
    }
    return count;
  }

  private void iterate() {
    attempt(program.percent(50) ? Opcode.MAKE_ARRAY : Opcode.MAKE_SEQUENCE);
    attempt(Opcode.ITERATE);
    int head = steps.size();
    write(Opcode.DUP, 0);
    Arrival end = jumpForward(Opcode.NEXT);
    attempt(Opcode.STORE);
    write(Opcode.DUP, 0);
    attempt(Opcode.CURSOR_KEY);
    log();
    write(Opcode.JUMP, head);
    arrivals.remove(end);
    arrive(end);
    write(Opcode.POP, 0);
  }

  /** Writes an instruction with any operands, on whatever the stack holds. */
  private void attempt(Opcode opcode) {
    int operand = anyOperand(opcode);
    int[] list =
        switch (opcode) {
          case CLOSURE -> captured(operand);
          case CALL_NAMED ->
              new int[] {program.constant(program.any(List.of("p0", "p1", "num", "array")))};
          case SELECT_BY_TYPE ->
              IntStream.range(0, random.nextInt(1, 9)).map(at -> program.any(variables)).toArray();
          case MAKE_RECORD -> new int[] {program.constant("x"), program.constant(1L)};
          default -> Code.NO_LIST;
        };
    fillTo(opcode.pops(operand, list.length));
    Step step = write(opcode, operand, list);
    if (opcode != Opcode.STORE && (opcode != Opcode.LOAD || program.percent(30))) {
      recover(step);
    }
  }

  private int anyOperand(Opcode opcode) {
    return switch (opcode.operand()) {
      case INTEGER -> random.nextInt();
      case COUNT -> random.nextInt(opcode == Opcode.CALL_NAMED ? 1 : 0, 5);
      case CONSTANT -> program.constant(program.any(RandomProgram.OTHERS));
      case FUNCTION -> random.nextInt(1, RandomProgram.FUNCTIONS);
      case VARIABLE ->
          variables.get(
              random.nextInt(
                  variables.size()
                      - (opcode == Opcode.STORE || opcode == Opcode.RESET ? captures.size() : 0)));
      case NAME ->
          program.constant(
              program.any(
                  switch (opcode) {
                    case BUILTIN -> program.builtins;
                    case NEW, INSTANCE_OF -> RandomProgram.CLASSES;
                    default -> RandomProgram.MEMBERS;
                  }));
      default -> 0;
    };
  }

  private int[] captured(int function) {
    VariableSpace space =
        captures.isEmpty() || program.percent(50) ? VariableSpace.LOCAL : VariableSpace.CAPTURE;
    return function == 1 ? Code.NO_LIST : new int[] {space.operand(0), space.operand(1)};
  }

  /** Mostly lets the code go on if the last instruction fails, so that it runs far. */
  private void recover(Step step) {
    int at = steps.size() - 1;
    int after = depth;
    if (after == step.kept() + 1 && program.percent(10)) {
      // The error takes the result's place.
      handlers.add(new Handler(at, at + 1, at + 1, step.kept()));
    } else if (program.percent(index == 0 ? 98 : 85)) {
      Step skip = write(Opcode.JUMP, 0);
      handlers.add(new Handler(at, at + 1, steps.size(), step.kept()));
      depth = step.kept() + 1;
      write(Opcode.POP, 0);
      while (depth < after) {
        write(Opcode.INTEGER, 3);
      }
      skip.operand = steps.size();
    }
  }

  /** Adds a handler for the last few instructions, whatever other handlers they have. */
  private void coverRecent() {
    int end = steps.size();
    int start = Math.max(0, end - random.nextInt(1, 12));
    int most = steps.subList(start, end).stream().mapToInt(Step::kept).min().orElse(-1);
    if (most >= 0) {
      int kept = random.nextInt(most + 1);
      arrivals.add(
          new Arrival(
              kept + 1,
              target ->
                  handlers.add(
                      random.nextInt(handlers.size() + 1), new Handler(start, end, target, kept))));
    }
  }

  private void arriveSometimes() {
    while (!arrivals.isEmpty() && program.percent(50)) {
      Arrival arrival = arrivals.remove(random.nextInt(arrivals.size()));
      dropTo(arrival.depth());
      fillTo(arrival.depth());
      arrive(arrival);
    }
  }

  private void arrive(Arrival arrival) {
    arrival.setTarget().accept(steps.size());
    depth = arrival.depth();
  }

  private void fillTo(int wanted) {
    while (depth < wanted) {
      push();
    }
  }

  private void dropTo(int wanted) {
    while (depth > wanted) {
      write(Opcode.POP, 0);
    }
  }

  private Step write(Opcode opcode, int operand, int... list) {
    Step step = new Step(opcode, operand, list, depth);
    steps.add(step);
    depth += opcode.pushes() - opcode.pops(operand, list.length);
    return step;
  }
}
