package dev.pbc.vm.stack;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.error.Failure;
import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Tiering;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way from Java into the stack interpreter, and the choice of which code runs there. */
public final class StackTier extends CallTarget implements Tiering {
  /** Where code goes that may run more than once. It is null if all code stays in this tier. */
  private final @Nullable Tiering faster;

  private final @Nullable Observation observation;

  private StackTier(@Nullable Tiering faster, @Nullable Observation observation) {
    this.faster = faster;
    this.observation = observation;
  }

  /** Runs all code. */
  public static StackTier alone() {
    return new StackTier(null, null);
  }

  /** Runs all code, and shows each instruction to an observer. It serves one thread at a time. */
  public static StackTier observedBy(Observer observer) {
    return new StackTier(null, new Observation(observer));
  }

  /**
   * Takes the first run of a top level, and the first call that it makes of each function, unless
   * the code has a loop. Each instruction then runs at most once, so translating it would not pay.
   */
  public static StackTier before(Tiering faster) {
    return new StackTier(faster, null);
  }

  /** Whether this run or call of a function belongs to the stack interpreter. */
  boolean takes(Prototype function) {
    return function.program.tiering() == this
        && (faster == null || (function.isFirstStart() && !hasLoop(function.definition.code())));
  }

  private static boolean hasLoop(Code code) {
    for (int pc = 0; pc < code.length(); pc++) {
      if (code.opcodes()[pc] == Opcode.JUMP && code.operands()[pc] <= pc) {
        return true;
      }
    }
    return false;
  }

  @Override
  public CallTarget interpreterOf(Prototype function) {
    return faster == null ? this : faster.interpreterOf(function);
  }

  @Override
  public Object runTopLevel(Machine machine, Closure topLevel, long callBudget) {
    return faster == null || takes(topLevel.prototype)
        ? run(machine, topLevel, new Object[0], callBudget)
        : faster.runTopLevel(machine, topLevel, callBudget);
  }

  @Override
  public Object call(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    return Calls.call(callee, arguments, machine, caller, callBudget);
  }

  @Override
  public Object enter(Machine machine, Closure callee, long callBudget, Object[] arguments) {
    return run(
        machine, callee, arguments, Calls.admit(machine, callee, arguments.length, callBudget));
  }

  private Object run(Machine machine, Closure closure, Object[] arguments, long callBudget) {
    // No variable here refers to the first frame, so that a tail call lets go of it.
    StackInterpreter interpreter =
        new StackInterpreter(
            this,
            machine,
            new StackFrame(closure, arguments, callBudget - CallBudget.INTERPRETER, null));
    if (observation == null) {
      return interpreter.run();
    }
    observation.interpreters.push(interpreter);
    try {
      return interpreter.run();
    } finally {
      observation.interpreters.pop();
    }
  }

  boolean isObserved() {
    return observation != null;
  }

  void beforeInstruction() {
    if (observation != null) {
      observation.observer.beforeInstruction(observation);
    }
  }

  private static final class Observation implements Observer.View {
    private final Observer observer;

    /** Innermost first. A builtin that calls back into the script starts another interpreter. */
    private final Deque<StackInterpreter> interpreters = new ArrayDeque<>();

    Observation(Observer observer) {
      this.observer = observer;
    }

    private StackFrame frame() {
      return interpreters.element().frame();
    }

    @Override
    public Prototype prototype() {
      return frame().function;
    }

    @Override
    public int instruction() {
      return frame().running();
    }

    @Override
    public List<Object> stack() {
      return frame().stack();
    }

    @Override
    public List<Failure.Call> calls() {
      List<Failure.Call> calls = new ArrayList<>();
      for (StackInterpreter interpreter : interpreters) {
        for (StackFrame frame = interpreter.frame(); frame != null; frame = frame.caller()) {
          calls.add(frame.function.traceEntryAt(frame.running()));
        }
      }
      return calls;
    }
  }
}
