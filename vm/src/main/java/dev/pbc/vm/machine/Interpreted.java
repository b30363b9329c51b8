package dev.pbc.vm.machine;

import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.link.LinkedCode;
import org.jspecify.annotations.Nullable;

/** The ways from Java into the interpreter. */
public final class Interpreted extends Entry {
  /** The entry of every function that has no compiled code. */
  public static final Entry ENTRY = new Interpreted();

  /** For compiled code that has run out of room: it uses heap frames, however hot the function. */
  public static final Entry ON_HEAP = new Interpreted();

  private Interpreted() {}

  @Override
  public Object call(
      Machine machine, Closure caller, Object callee, long room, Object[] arguments) {
    Closure closure = (Closure) callee;
    if (caller != callee && closure.routine.tiered) {
      // Compiled code is calling. If HotSpot's profile of that call saw much of the interpreter, it
      // would inline this way too, for good.
      closure.routine.heat.hasten(machine, Probe.SAMPLES);
    }
    return TailCalls.finish(bounce(machine, closure, room, arguments), machine, room);
  }

  @Override
  public Object bounce(Machine machine, Closure callee, long room, Object[] arguments) {

    if (this != ON_HEAP && !Calls.takesFrame(machine, callee, room)) {
      return callee.routine.entry.bounce(machine, callee, room, arguments);
    }
    Frame frame = Calls.newFrame(machine, callee, arguments, room - Room.INTERPRETER, null, null);
    return Interpreter.run(machine, frame, callee.routine.code().entry());
  }

  /** Finishes a call that compiled code began. It may leave a tail call. */
  public static Object resume(
      Machine machine,
      Closure closure,
      long room,
      Object[] slots,
      Instruction at,
      @Nullable Throwable thrown) {
    Frame frame = new Frame(closure, slots, room - Room.INTERPRETER, null, null);
    Instruction start = thrown == null ? at : Unwinder.unwind(machine, frame, at, thrown).handler();
    return Interpreter.run(machine, frame, start);
  }

  static Object runTopLevel(Machine machine, Environment environment, long room) {
    Routine routine = environment.program().routine(0);
    LinkedCode code = routine.code();
    boolean open = environment.program().linked().globals().isOpen();
    Object[] slots = open ? new Object[code.frameSize()] : environment.globals;
    Closure closure = new Closure(routine, environment, Closure.NO_CAPTURES);
    Frame frame = new Frame(closure, slots, room, null, null);
    Instruction start = code.entry();
    CompiledRegion compiled = routine.tiered ? Tiering.compiledTopLevel(machine, frame) : null;
    if (compiled != null) {
      CompiledRegion.Exit exit = compiled.run(machine, frame);
      start =
          exit.thrown() == null
              ? exit.at()
              : Unwinder.unwind(machine, frame, exit.at(), exit.thrown()).handler();
    }
    return TailCalls.finish(Interpreter.run(machine, frame, start), machine, room);
  }
}
