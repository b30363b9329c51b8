package dev.pbc.vm.machine;

import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When code is compiled, and when it is dropped again.
 *
 * @param generator null to only interpret
 * @param callThreshold the call of a function that compiles it
 * @param loopThreshold the round of a loop that compiles it
 * @param observed whether each instruction is shown to the machine's {@link Observer}
 */
public record Tiering(
    @Nullable CodeGenerator generator, int callThreshold, int loopThreshold, boolean observed) {

  public static final Tiering INTERPRETED = new Tiering(null, 0, 0, false);
  public static final Tiering OBSERVED = new Tiering(null, 0, 0, true);

  /** After so many wrong guesses in one function or loop, it is compiled without any. */
  public static final int MAX_WRONG_GUESSES = 8;

  boolean compiles() {
    return generator != null;
  }

  /** Counts a call, compiling the function if it is hot; returns whether to call its entry. */
  static boolean prefersCompiled(Machine machine, Prototype prototype, long callBudget) {
    if (prototype.entry == Interpreted.ENTRY) {
      return prototype.heat.count(machine)
          && CallBudget.allowsCompiledCode(callBudget)
          && compile(machine, prototype);
    }
    return CallBudget.allowsCompiledCode(callBudget);
  }

  private static boolean compile(Machine machine, Prototype prototype) {
    synchronized (prototype) {
      if (prototype.tiered && prototype.entry == Interpreted.ENTRY) {
        CallTarget compiled = tryFunction(prototype);
        prototype.tiered = compiled != null;
        prototype.entry = compiled != null ? compiled : Interpreted.ENTRY;
      }
    }
    // Compiling is not charged, since that would show; but it takes time.
    machine.checkClock();
    return prototype.entry != Interpreted.ENTRY;
  }

  /** Counts a run of the top level; returns its compiled code if it is hot. */
  static @Nullable OsrCode compiledTopLevel(Machine machine, Frame frame) {
    Prototype prototype = frame.closure.prototype;
    if (!advance(machine, frame, prototype.heat)) {
      prototype.tiered = false;
    }
    return CallBudget.allowsCompiledCode(frame.callBudget) ? prototype.heat.compiled : null;
  }

  /** Counts a round of a loop; returns its compiled code if it is hot. */
  static @Nullable OsrCode compiledLoop(Machine machine, Frame frame, Instruction loop) {
    HotnessCounter heat = HotnessCounter.of(frame.closure.prototype, loop);
    if (!advance(machine, frame, heat)) {
      loop.dispatch = Dispatch.LOOP;
    }
    return CallBudget.allowsCompiledCode(frame.callBudget) ? heat.compiled : null;
  }

  /** Counts, and compiles a region if it is time to. Returns false if it cannot be compiled. */
  private static boolean advance(Machine machine, Frame frame, HotnessCounter heat) {
    return heat.compiled != null
        || !heat.count(machine)
        || !CallBudget.allowsCompiledCode(frame.callBudget)
        || compile(machine, frame, heat);
  }

  private static boolean compile(Machine machine, Frame frame, HotnessCounter heat) {
    Prototype prototype = frame.closure.prototype;
    boolean compiled;
    synchronized (prototype) {
      if (heat.compiled == null) {
        Profile.of(heat.first()).recordSlots(frame.slots);
        heat.compiled = tryRegion(prototype, heat);
      }
      compiled = heat.compiled != null;
    }
    machine.checkClock();
    return compiled;
  }

  // Compiled code is only faster, so a generator that fails must not fail the script. The JVM may
  // also have no room for another class. Either way the code stays interpreted.

  private static @Nullable CallTarget tryFunction(Prototype prototype) {
    try {
      return generatorOf(prototype).compileFunction(prototype, prototype.heat.mayGuess());
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      return null;
    }
  }

  private static @Nullable OsrCode tryRegion(Prototype prototype, HotnessCounter heat) {
    try {
      return generatorOf(prototype)
          .compileRegion(prototype, heat.first(), heat.last(), heat.mayGuess());
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      return null;
    }
  }

  private static CodeGenerator generatorOf(Prototype prototype) {
    return Objects.requireNonNull(prototype.program.tiering().generator);
  }

  /** Drops a function's code after a wrong guess; returns false if it had been dropped already. */
  public static boolean discard(Prototype prototype, CallTarget compiled) {
    synchronized (prototype) {
      if (prototype.entry != compiled) {
        return false;
      }
      prototype.entry = Interpreted.ENTRY;
      prototype.heat.guessedWrong();
      return true;
    }
  }

  /** Likewise for a region that ends at {@code last}. */
  public static boolean discard(Prototype prototype, OsrCode compiled, Instruction last) {
    synchronized (prototype) {
      HotnessCounter heat =
          prototype.heat.compiled == compiled ? prototype.heat : Profile.of(last).heat;
      if (heat == null || heat.compiled != compiled) {
        return false;
      }
      heat.guessedWrong();
      return true;
    }
  }
}
