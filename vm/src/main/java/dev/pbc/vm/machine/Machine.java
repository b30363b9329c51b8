package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapWalk;
import dev.pbc.runtime.value.Marked;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.ops.PinStack;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread of script execution, with its limits, its console and its random numbers. */
public final class Machine extends Run {
  /** At most this many caught errors keep the host's exception that caused them. */
  private static final int MAX_KEPT_CAUSES = 16;

  /** Whoever embeds the machine. A host function that all machines share finds its caller by it. */
  public @Nullable Object embedder;

  private Console console;
  private @Nullable SplittableRandom random;

  /** The {@link CallBudget} of the script code that called the running native function. */
  private long callBudget;

  private @Nullable Environment caller;

  /** The script that was entered from outside, if there is no embedder to report it. */
  private @Nullable Environment entered;

  private int callbacks;
  private boolean onStackReserve;

  /** Half of the Java stack that compiled code may use, as a {@link CallBudget}. */
  private long halfStack;

  // The fields of PassedNumbers.
  public long passed0;
  public long passed1;
  public long passed2;
  public long passed3;
  public long passed4;
  public long passed5;

  public final PinStack pins;

  /** The latest errors with a cause that a handler has caught, oldest first. */
  private @Nullable ArrayDeque<ScriptError> caughtWithCause;

  // The innermost code that was running when the heap or the Java stack was found full.
  private @Nullable Closure crashedIn;
  private int crashedAt;

  /** A tail call that a function has left for its caller to make; see {@link Calls#trampoline}. */
  @Nullable Closure pendingCallee;

  Object @Nullable [] pendingArguments;

  public Machine(Budget budget, Console console) {
    this(budget, console, new PinStack());
  }

  public Machine(Budget budget, Console console, PinStack pins) {
    super(budget);
    this.pins = pins;
    this.console = console;
  }

  public void setConsole(Console console) {
    this.console = console;
  }

  public void seedRandom(long seed) {
    random = new SplittableRandom(seed);
  }

  /**
   * Runs the top level of a program and returns its value. A native function may call this for
   * another environment, as {@code import} does. The meter is not reset, so restart it between
   * runs.
   *
   * @throws Failure if the script fails or reaches a limit
   * @throws VirtualMachineError if the heap or the Java stack is full; see {@link #takeCrashSite}
   */
  public Object runTopLevel(Environment environment) {
    environment.restoreBuiltins();
    try {
      return finish(enter(environment, null, Closure.NO_CAPTURES));
    } finally {
      environment.clearFrame();
    }
  }

  /** Calls a function from outside, as if code of that environment did. */
  public Object callFrom(Environment environment, Callable function, Object... arguments) {
    return finish(enter(environment, function, arguments));
  }

  @Override
  public Object call(Callable function, Object... arguments) {
    return enter(namespace(), function, arguments);
  }

  @Override
  public Object call1(Callable function, Object first) {
    return isCompiled(function)
        ? enterCompiled((Closure) function, first, null)
        : call(function, first);
  }

  @Override
  public Object call2(Callable function, Object first, Object second) {
    return isCompiled(function)
        ? enterCompiled((Closure) function, first, second)
        : call(function, first, second);
  }

  private static boolean isCompiled(Callable function) {
    return function instanceof Closure closure
        && closure.prototype.target != closure.prototype.interpreter;
  }

  /** Calls back with one or two arguments, which compiled code takes without an array. */
  private Object enterCompiled(Closure callee, Object first, @Nullable Object second) {
    long outerBudget = callBudget;
    Environment outerCaller = caller;
    long available = nextCallBudget();
    int outerHeight = height();
    int outerFloor = beginCallback();
    try {
      hold(callee, first, second);
      safepoint(available);
      CallTarget target = callee.prototype.target;
      Object result =
          second == null
              ? target.call1(this, callee, callee, available, first)
              : target.call2(this, callee, callee, available, first, second);
      return PassedNumbers.resolve(result, passed0);
    } finally {
      endCallback(outerHeight, outerFloor, outerBudget, outerCaller);
    }
  }

  private Object enter(Environment environment, @Nullable Callable function, Object[] arguments) {
    long outerBudget = callBudget;
    Environment outerCaller = caller;
    long available = nextCallBudget();
    NumberMode outerNumbers = numbers();
    int outerHeight = height();
    int outerFloor = beginCallback();
    try {
      useNumbers(environment.numbers());
      if (callbacks == 1 && embedder == null) {
        entered = environment;
      }
      if (function != null) {
        return callFunction(environment, function, available, arguments);
      }
      LoadedProgram program = environment.program();
      Closure topLevel = new Closure(program.topLevel, environment, Closure.NO_CAPTURES);
      Object outcome = program.tiering().runTopLevel(this, topLevel, available);
      return Calls.trampoline(outcome, this, available);
    } finally {
      useNumbers(outerNumbers);
      endCallback(outerHeight, outerFloor, outerBudget, outerCaller);
    }
  }

  private Object callFunction(
      Environment environment, Callable function, long available, Object[] arguments) {
    if (callbacks > 1 && limitsHeld()) {
      // The builtin that is calling may still have the arguments, after the callee has dropped
      // them.
      hold(
          function,
          arguments.length > 0 ? arguments[0] : null,
          arguments.length > 2 ? arguments.clone() : arguments.length > 1 ? arguments[1] : null);
      safepoint(available);
    }
    return Calls.callFunction(this, environment, function, available, arguments);
  }

  private int beginCallback() {
    callbacks++;
    return pins.raiseFloor();
  }

  private void endCallback(
      int outerHeight, int outerFloor, long outerBudget, @Nullable Environment outerCaller) {
    cutTo(outerHeight);
    pins.lowerFloor(outerFloor);
    if (--callbacks == 0) {
      clearShadowStack();
      caughtWithCause = null;
    }
    callBudget = outerBudget;
    if (caller != outerCaller) {
      caller = outerCaller;
    }
  }

  private long nextCallBudget() {
    JavaStack stack = budget().javaStack();
    if (callbacks == 0) {
      crashedIn = null;
      halfStack = CallBudget.of(0, stack.compiledBytes() / 2);
      return CallBudget.of(budget().depth(), stack.compiledBytes()) - CallBudget.RESERVE;
    }
    if (callbacks > stack.callbacks()) {
      throw new LimitError(
          LimitError.Kind.DEPTH,
          "depth limit exceeded: more than "
              + stack.callbacks()
              + " nested calls through builtins or host functions");
    }
    return callBudget;
  }

  /**
   * Counts what the run holds if that is due. All running code must have its values on the shadow
   * stack.
   */
  public void safepoint(long callerBudget) {
    if (isCountDue()) {
      count(callerBudget);
    }
  }

  private void count(long callerBudget) {
    HeapWalk walk = new HeapWalk(this, true);
    walk.reference(embedder);
    walk.reference(entered);
    pins.report(walk);
    if (caughtWithCause != null) {
      walk.references(caughtWithCause.toArray());
    }
    reportShadowStack(walk);
    counted(walk.finish(), budget().depth() - CallBudget.depth(callerBudget));
  }

  /**
   * Counts once more when a run has ended with a result, if it may hold too much. A list or a text
   * may be about to be copied, so for that the garbage is discounted sooner.
   */
  private Object finish(Object result) {
    if (bytesUsed() > 0) {
      countAtEnd(result);
    }
    return result;
  }

  private void countAtEnd(Object result) {
    if (limitsHeld()
        && callbacks == 0
        && bytesHeld() > budget().heldBytes() / (result instanceof Marked ? 2 : 1)) {
      hold(result);
      try {
        count(CallBudget.of(budget().depth(), 0));
      } finally {
        clearShadowStack();
      }
    }
  }

  /**
   * Records where something other than a failure was thrown, unless an inner call has recorded a
   * place already. It allocates nothing.
   */
  void noteCrash(Closure closure, int pc) {
    if (crashedIn == null) {
      crashedIn = closure;
      crashedAt = pc;
    }
  }

  /** Lets go of the variables of the script that found the heap full. It allocates nothing. */
  public void clearCrashedScript() {
    pendingCallee = null;
    pendingArguments = null;
    if (crashedIn != null) {
      crashedIn.environment.clear();
    }
  }

  /** Returns and forgets the call, if any, in which the heap or the Java stack was found full. */
  public Failure.@Nullable Call takeCrashSite() {
    Closure closure = crashedIn;
    crashedIn = null;
    return closure == null ? null : closure.prototype.traceEntryAt(crashedAt);
  }

  /**
   * Lets a caught error keep its cause, and takes the cause away from the oldest such error. A
   * script may collect many errors, and a Java exception is too large to keep for each. Charging
   * for it instead would make every host error expensive.
   */
  void keepCauseOf(ScriptError error) {
    if (caughtWithCause == null) {
      caughtWithCause = new ArrayDeque<>();
    }
    caughtWithCause.remove(error);
    caughtWithCause.addLast(error);
    if (caughtWithCause.size() > MAX_KEPT_CAUSES) {
      caughtWithCause.removeFirst().forgetCause();
    }
  }

  /** Whether less than half of the Java stack for compiled code is in use. */
  public boolean hasStackToSpare(long callBudget) {
    return callBudget > halfStack;
  }

  /** Whether a call that is still running has taken {@link CallBudget#RESERVE}. */
  public boolean isOnStackReserve() {
    return onStackReserve;
  }

  /** Takes the reserve if this budget is spent and the reserve is free. Returns whether it did. */
  public boolean takeStackReserve(long callBudget) {
    if (onStackReserve || CallBudget.allowsCompiledCode(callBudget)) {
      return false;
    }
    onStackReserve = true;
    return true;
  }

  public void releaseStackReserve() {
    onStackReserve = false;
  }

  /** Charges for calling a native function, and records the caller in case it calls back. */
  public void beforeNative(Environment environment, long callerBudget) {
    chargeNativeCall();
    callBudget = callerBudget;
    noteCaller(environment);
  }

  /** It does not check the limits, which would keep HotSpot from optimising across a builtin. */
  public void chargeNativeCall() {
    spend(1);
  }

  void noteCaller(Environment environment) {
    // It seldom changes, and comparing is cheaper than a store with its write barrier.
    if (caller != environment) {
      caller = environment;
    }
  }

  @Override
  public Environment namespace() {
    return Objects.requireNonNull(caller, "no script is running");
  }

  @Override
  public void print(Str text) {
    output(text.utf8Length());
    // Writing is slow, however short the text.
    step(1);
    startClock();
    text.forEachPiece(console);
  }

  @Override
  public @Nullable Str readLine() {
    startClock();
    String line = console.readLine(budget().memoryBytes());
    check();
    return line == null ? null : Str.of(this, line);
  }

  @Override
  public SplittableRandom random() {
    if (random == null) {
      random = new SplittableRandom();
    }
    return random;
  }
}
