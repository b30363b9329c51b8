package dev.pbc.vm.jvm.support;

import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Entry;
import dev.pbc.vm.machine.Interpreted;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Probe;
import dev.pbc.vm.machine.TailCalls;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.machine.Unwinder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The superclass of a compiled function. It has no state: constants are static fields. */
public abstract class CompiledFunction extends Entry {
  /** Runs the body on at least as many arguments as it has parameters. */
  protected abstract Object enter(Machine machine, Closure callee, long room, Object[] arguments);

  @Override
  public final Object call(
      Machine machine, Closure caller, Object callee, long room, Object[] arguments) {
    return TailCalls.finish(bounce(machine, (Closure) callee, room, arguments), machine, room);
  }

  @Override
  public final Object bounce(Machine machine, Closure callee, long room, Object[] arguments) {
    int parameterCount = callee.routine.parameterCount;
    if (arguments.length == parameterCount) {
      return enter(machine, callee, room, arguments);
    }
    Calls.checkArgumentCount(callee, arguments.length);
    Object[] fitted = Arrays.copyOf(arguments, parameterCount);
    clear(arguments);
    return enter(machine, callee, room, fitted);
  }

  /** Has the interpreter finish the call from an instruction. */
  public static Object leave(
      Object[] slots,
      int index,
      @Nullable Throwable reason,
      Entry code,
      Machine machine,
      Closure closure,
      long room) {
    Instruction at = closure.routine.code().instructions()[index];
    if (Guess.wasWrong(reason, at)) {
      Probe.learn(at, slots, Tiering.discard(closure.routine, code));
    }
    return Interpreted.resume(machine, closure, room, slots, at, Guess.failure(reason, at));
  }

  /** Ends the call with a failure that it has no handler for. */
  public static Throwable fail(Throwable thrown, int index, Machine machine, Closure closure) {
    return Unwinder.leave(machine, closure, closure.routine.code().instructions()[index], thrown);
  }
}
