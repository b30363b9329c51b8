package dev.pbc.vm.machine;

import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterCode;
import org.jspecify.annotations.Nullable;

/** The ways from Java into the interpreter. */
public final class Interpreted extends CallTarget {
  /** The entry of every function that has no compiled code. */
  public static final CallTarget ENTRY = new Interpreted();

  /** For compiled code that has run out of room: it uses heap frames, however hot the function. */
  public static final CallTarget ON_HEAP = new Interpreted();

  private Interpreted() {}

  @Override
  public Object call(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    Closure closure = (Closure) callee;
    if (caller != callee && closure.prototype.tiered) {
      // Compiled code is calling. If HotSpot's profile of that call saw much of the interpreter, it
      // would inline this way too, for good.
      closure.prototype.heat.hasten(machine, TypeProfiler.SAMPLES);
    }
    return TailCalls.finish(
        enterFromTrampoline(machine, closure, callBudget, arguments), machine, callBudget);
  }

  @Override
  public Object enterFromTrampoline(
      Machine machine, Closure callee, long callBudget, Object[] arguments) {

    if (this != ON_HEAP && !Calls.takesFrame(machine, callee, callBudget)) {
      return callee.prototype.entry.enterFromTrampoline(machine, callee, callBudget, arguments);
    }
    Frame frame =
        Calls.newFrame(machine, callee, arguments, callBudget - CallBudget.INTERPRETER, null, null);
    return RegisterInterpreter.run(machine, frame, callee.prototype.code().entry());
  }

  /** Finishes a call that compiled code began. It may leave a tail call. */
  public static Object resume(
      Machine machine,
      Closure closure,
      long callBudget,
      Object[] slots,
      Instruction at,
      @Nullable Throwable thrown) {
    Frame frame = new Frame(closure, slots, callBudget - CallBudget.INTERPRETER, null, null);
    Instruction start = thrown == null ? at : Unwinder.unwind(machine, frame, at, thrown).handler();
    return RegisterInterpreter.run(machine, frame, start);
  }

  static Object runTopLevel(Machine machine, Environment environment, long callBudget) {
    Prototype prototype = environment.program().prototype(0);
    RegisterCode code = prototype.code();
    boolean open = environment.program().linked().globals().isOpen();
    Object[] slots = open ? new Object[code.frameSize()] : environment.globals;
    Closure closure = new Closure(prototype, environment, Closure.NO_CAPTURES);
    Frame frame = new Frame(closure, slots, callBudget, null, null);
    Instruction start = code.entry();
    OsrCode compiled = prototype.tiered ? Tiering.compiledTopLevel(machine, frame) : null;
    if (compiled != null) {
      OsrCode.Exit exit = compiled.run(machine, frame);
      start =
          exit.thrown() == null
              ? exit.at()
              : Unwinder.unwind(machine, frame, exit.at(), exit.thrown()).handler();
    }
    return TailCalls.finish(RegisterInterpreter.run(machine, frame, start), machine, callBudget);
  }
}
