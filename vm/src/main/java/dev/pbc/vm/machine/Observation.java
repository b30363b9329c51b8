package dev.pbc.vm.machine;

import dev.pbc.runtime.error.Failure;
import dev.pbc.vm.register.Instruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows an {@link Observer} the machine, also through calls that pass through Java. */
@SuppressWarnings("NullAway.Init") // Nothing is read before the first instruction is shown.
final class Observation implements Observer.View {
  private record Suspended(Frame frame, Instruction instruction) {}

  private final Observer observer;
  private final Deque<Suspended> suspended = new ArrayDeque<>();
  private Frame frame;
  private Instruction instruction;

  Observation(Observer observer) {
    this.observer = observer;
  }

  void show(Frame current, Instruction next) {
    frame = current;
    instruction = next;
    observer.beforeInstruction(this);
  }

  /** The instruction shown last has called a native function, which calls back. */
  void suspend() {
    suspended.push(new Suspended(frame, instruction));
  }

  void resume() {
    Suspended call = suspended.pop();
    frame = call.frame();
    instruction = call.instruction();
  }

  @Override
  public Prototype prototype() {
    return frame.closure.prototype;
  }

  @Override
  public int instruction() {
    return instruction.origin;
  }

  @Override
  public List<Object> stack() {
    int base = prototype().code().stackBase();
    return List.of(Arrays.copyOfRange(frame.slots, base, base + instruction.number));
  }

  @Override
  public List<Failure.Call> calls() {
    List<Failure.Call> calls = new ArrayList<>();
    addCalls(calls, frame, instruction);
    for (Suspended outer : suspended) {
      addCalls(calls, outer.frame(), outer.instruction());
    }
    return calls;
  }

  private static void addCalls(
      List<Failure.Call> calls, @Nullable Frame frame, @Nullable Instruction at) {
    while (frame != null && at != null) {
      calls.add(frame.closure.prototype.callAt(at));
      at = frame.call;
      frame = frame.caller;
    }
  }
}
