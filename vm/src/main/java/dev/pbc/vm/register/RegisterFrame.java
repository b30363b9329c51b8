package dev.pbc.vm.register;

import dev.pbc.runtime.value.HeapValue;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.machine.Closure;
import dev.pbc.vm.machine.Frame;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.UnsetVariables;
import dev.pbc.vm.machine.Unwinder;
import dev.pbc.vm.machine.Upvalue;
import dev.pbc.vm.ops.Members;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call in the register interpreter. {@link RegisterCode} says how its slots are laid out. */
public final class RegisterFrame extends Frame {
  final @Nullable RegisterFrame caller;

  /** The caller's instruction that is waiting for the result. */
  final @Nullable Instruction call;

  /** The index of the call that it last made in Java, or {@link #COMPILED}. */
  int waitingAt = COMPILED;

  /** Says that compiled code has taken the call over, and reports its values. */
  static final int COMPILED = -1;

  RegisterFrame(
      Closure closure,
      Object[] slots,
      long callBudget,
      @Nullable RegisterFrame caller,
      @Nullable Instruction call) {
    super(closure, slots, callBudget);
    this.caller = caller;
    this.call = call;
  }

  /** Admits a call, and moves its arguments into a new frame. */
  static RegisterFrame ofCall(
      Machine machine,
      Closure callee,
      Object[] arguments,
      long outerBudget,
      @Nullable RegisterFrame caller,
      @Nullable Instruction call) {
    long callBudget = Calls.admit(machine, callee, arguments.length, outerBudget);
    Object[] slots = Calls.newSlots(callee.prototype, arguments);
    return new RegisterFrame(callee, slots, callBudget, caller, call);
  }

  @Override
  public @Nullable Frame caller() {
    return caller;
  }

  @Override
  public int callSite() {
    return call == null ? 0 : call.origin;
  }

  RegisterFunction function() {
    return RegisterFunction.of(closure.prototype);
  }

  RegisterCode code() {
    return function().code();
  }

  /** Reports what the call holds at an instruction; see {@link StackMap#report}. */
  void report(HeapValue.Visitor visitor, Instruction at, boolean inCall, boolean clears) {
    visitor.reference(closure.isHeldByItsCalls() ? closure : null);
    Objects.requireNonNull(at.stackMap).report(visitor, slots, inCall, clears);
  }

  /** Puts a caught error where its handler expects it, and returns the handler's start. */
  Instruction enterHandler(Unwinder.Caught caught) {
    RegisterCode code = code();
    slots[code.stackBase() + caught.handler().stackDepth()] = caught.error();
    return code.handlerEntries()[caught.handler().target()];
  }

  /** Returns a variable's value, or null if it is unset. */
  @Nullable Object read(Location location) {
    Object held = holder(location);
    return held instanceof Upvalue upvalue ? upvalue.value : held;
  }

  /** What a closure captures of a variable: its upvalue if it has one, or else its value. */
  @Nullable Object holder(Location location) {
    return storageOf(location)[location.index()];
  }

  /** {@code CLOSURE}. */
  Closure enclose(Machine machine, Instruction.MakeClosure at) {
    Object[] captures = new Object[at.captures.length];
    for (int capture = 0; capture < captures.length; capture++) {
      captures[capture] = holder(at.captures[capture]);
    }
    return closure.enclose(machine, at.function, captures);
  }

  /** {@code SELECT_BY_TYPE}: the value of the first candidate that is set. */
  Object select(Instruction.Select at, Object receiver) {
    Location[] candidates = at.candidates;
    Location fallback = candidates[candidates.length - 1];
    Object typed = read(candidates[Members.candidateFor(receiver, candidates.length, at.language)]);
    Object found = Calls.select(typed, read(fallback), at.standard);
    if (found == null) {
      throw UnsetVariables.error(closure, fallback.name(), receiver);
    }
    return found;
  }

  @Nullable Object[] storageOf(Location location) {
    if (location.where() == Location.Where.GLOBAL) {
      return closure.environment.globals;
    }
    return location.isInFrame() ? slots : closure.captures;
  }
}
