package dev.pbc.vm.jit.support;

import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Interpreted;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.TailCalls;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.machine.TypeProfiler;
import dev.pbc.vm.machine.Unwinder;
import dev.pbc.vm.register.Instruction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The superclass of a compiled function. It has no state: constants are static fields. */
public abstract class CompiledFunction extends CallTarget {
  /** Runs the body on at least as many arguments as it has parameters. */
  protected abstract Object enter(
      Machine machine, Closure callee, long callBudget, Object[] arguments);

  @Override
  public final Object call(
      Machine machine, Closure caller, Object callee, long callBudget, Object[] arguments) {
    return TailCalls.finish(
        enterFromTrampoline(machine, (Closure) callee, callBudget, arguments), machine, callBudget);
  }

  @Override
  public final Object enterFromTrampoline(
      Machine machine, Closure callee, long callBudget, Object[] arguments) {
    int parameterCount = callee.prototype.parameterCount;
    if (arguments.length == parameterCount) {
      return enter(machine, callee, callBudget, arguments);
    }
    Calls.checkArgumentCount(callee, arguments.length);
    Object[] fitted = Arrays.copyOf(arguments, parameterCount);
    clear(arguments);
    return enter(machine, callee, callBudget, fitted);
  }

  /** Has the interpreter finish the call from an instruction. */
  public static Object leave(
      Object[] slots,
      int index,
      @Nullable Throwable reason,
      CallTarget code,
      Machine machine,
      Closure closure,
      long callBudget) {
    Instruction at = closure.prototype.code().instructions()[index];
    if (Guards.guardFailed(reason, at)) {
      TypeProfiler.learn(at, slots, Tiering.discard(closure.prototype, code));
    }
    return Interpreted.resume(machine, closure, callBudget, slots, at, Guards.failure(reason, at));
  }

  /** Ends the call with a failure that it has no handler for. */
  public static Throwable fail(Throwable thrown, int index, Machine machine, Closure closure) {
    return Unwinder.leave(machine, closure, closure.prototype.code().instructions()[index], thrown);
  }
}
