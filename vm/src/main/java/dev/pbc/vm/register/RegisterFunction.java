package dev.pbc.vm.register;

import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.machine.Unwinder;
import org.jspecify.annotations.Nullable;

/** A function's register code, and the ways from Java into the interpreter that runs it. */
public final class RegisterFunction extends CallTarget {
  /** For compiled code that has no Java stack left. It interprets, however hot the function is. */
  public static final CallTarget ON_HEAP =
      new CallTarget() {
        @Override
        public Object call(
            Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
          Object outcome = interpret(machine, (Closure) callee, callBudget, arguments);
          return Calls.trampoline(outcome, machine, callBudget);
        }
      };

  public final Prototype prototype;
  public final @Nullable Optimiser optimiser;

  /** It is safe to read without a lock, because the record's fields are final. */
  private @Nullable RegisterCode code;

  RegisterFunction(Prototype prototype, Optimiser.@Nullable Factory optimisers) {
    this.prototype = prototype;
    optimiser = optimisers == null ? null : optimisers.optimiserOf(this);
  }

  /** Requires a function of a program that was loaded with a {@link RegisterTier}. */
  public static RegisterFunction of(Prototype prototype) {
    return (RegisterFunction) prototype.interpreter;
  }

  /** Returns the register code, linking the function if this is its first use. */
  public RegisterCode code() {
    RegisterCode linked = code;
    return linked != null ? linked : link();
  }

  private synchronized RegisterCode link() {
    if (code == null) {
      code = new StackToRegister(prototype).translate(/* countsLoops= */ optimiser != null);
    }
    return code;
  }

  /** Counts a call, and returns whether the interpreter should run it. */
  boolean staysInterpreted(Machine machine, long callBudget) {
    return optimiser == null || !optimiser.prefersCompiled(machine, callBudget);
  }

  /** Only compiled code calls this method. */
  @Override
  public Object call(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    if (optimiser != null) {
      optimiser.calledFromCompiledCode(machine);
    }
    Object outcome = enter(machine, (Closure) callee, callBudget, arguments);
    return Calls.trampoline(outcome, machine, callBudget);
  }

  @Override
  public Object enter(Machine machine, Closure callee, long callBudget, Object[] arguments) {
    return staysInterpreted(machine, callBudget)
        ? interpret(machine, callee, callBudget, arguments)
        : prototype.target.enter(machine, callee, callBudget, arguments);
  }

  private static Object interpret(
      Machine machine, Closure callee, long callBudget, Object[] arguments) {
    if (machine.takeStackReserve(callBudget)) {
      try {
        return interpret(machine, callee, callBudget + CallBudget.RESERVE, arguments);
      } finally {
        machine.releaseStackReserve();
      }
    }
    RegisterFrame frame =
        RegisterFrame.ofCall(
            machine, callee, arguments, callBudget - CallBudget.INTERPRETER, null, null);
    return RegisterInterpreter.run(machine, frame, frame.code().entry());
  }

  Object runTopLevel(Machine machine, Closure topLevel, long callBudget) {
    RegisterCode linked = code();
    boolean open = prototype.program.globals().isOpen();
    Object[] slots = open ? new Object[linked.frameSize()] : topLevel.environment.globals;
    RegisterFrame frame = new RegisterFrame(topLevel, slots, callBudget, null, null);
    OsrCode compiled = optimiser == null ? null : optimiser.compiledTopLevel(machine, frame);
    Instruction start = compiled == null ? linked.entry() : runCompiled(machine, frame, compiled);
    // Compiled code usually gets to the end, and a small rule should not start an interpreter for
    // that.
    return start.opcode == RegisterOpcode.RETURN
        ? start.first(slots)
        : RegisterInterpreter.run(machine, frame, start);
  }

  /** This is a method of its own so that no Java variable keeps a caught error alive afterwards. */
  private static Instruction runCompiled(Machine machine, RegisterFrame frame, OsrCode compiled) {
    int height = machine.height();
    OsrCode.Exit exit = compiled.run(machine, frame);
    if (exit.thrown() != null) {
      machine.cutTo(height);
    }
    return continuation(machine, frame, exit.at(), exit.thrown());
  }

  /** Finishes a call that compiled code began. It may leave a tail call pending. */
  public static Object resume(
      Machine machine,
      Closure closure,
      long callBudget,
      Object[] slots,
      Instruction at,
      @Nullable Throwable thrown) {
    if (machine.takeStackReserve(callBudget)) {
      try {
        return resume(machine, closure, callBudget + CallBudget.RESERVE, slots, at, thrown);
      } finally {
        machine.releaseStackReserve();
      }
    }
    RegisterFrame frame =
        new RegisterFrame(closure, slots, callBudget - CallBudget.INTERPRETER, null, null);
    return RegisterInterpreter.run(machine, frame, continuation(machine, frame, at, thrown));
  }

  /** Where the interpreter goes on: at the instruction, or at the handler for what it threw. */
  private static Instruction continuation(
      Machine machine, RegisterFrame frame, Instruction at, @Nullable Throwable thrown) {
    return thrown == null
        ? at
        : frame.enterHandler(Unwinder.unwind(machine, frame, at.origin, thrown));
  }
}
