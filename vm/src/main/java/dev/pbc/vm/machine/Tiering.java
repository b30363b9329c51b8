package dev.pbc.vm.machine;

import dev.pbc.vm.link.Dispatch;
import dev.pbc.vm.link.Instruction;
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
  static boolean prefersCompiled(Machine machine, Routine routine, long room) {
    if (routine.entry == Interpreted.ENTRY) {
      return routine.heat.count(machine)
          && Room.allowsCompiledCode(room)
          && compile(machine, routine);
    }
    return Room.allowsCompiledCode(room);
  }

  private static boolean compile(Machine machine, Routine routine) {
    synchronized (routine) {
      if (routine.tiered && routine.entry == Interpreted.ENTRY) {
        Entry compiled = tryFunction(routine);
        routine.tiered = compiled != null;
        routine.entry = compiled != null ? compiled : Interpreted.ENTRY;
      }
    }
    // Compiling is not charged, since that would show; but it takes time.
    machine.checkClock();
    return routine.entry != Interpreted.ENTRY;
  }

  /** Counts a run of the top level; returns its compiled code if it is hot. */
  static @Nullable CompiledRegion compiledTopLevel(Machine machine, Frame frame) {
    Routine routine = frame.closure.routine;
    if (!advance(machine, frame, routine.heat)) {
      routine.tiered = false;
    }
    return Room.allowsCompiledCode(frame.room) ? routine.heat.compiled : null;
  }

  /** Counts a round of a loop; returns its compiled code if it is hot. */
  static @Nullable CompiledRegion compiledLoop(Machine machine, Frame frame, Instruction loop) {
    Heat heat = Heat.of(frame.closure.routine, loop);
    if (!advance(machine, frame, heat)) {
      loop.dispatch = Dispatch.LOOP;
    }
    return Room.allowsCompiledCode(frame.room) ? heat.compiled : null;
  }

  /** Counts, and compiles a region if it is time to. Returns false if it cannot be compiled. */
  private static boolean advance(Machine machine, Frame frame, Heat heat) {
    return heat.compiled != null
        || !heat.count(machine)
        || !Room.allowsCompiledCode(frame.room)
        || compile(machine, frame, heat);
  }

  private static boolean compile(Machine machine, Frame frame, Heat heat) {
    Routine routine = frame.closure.routine;
    boolean compiled;
    synchronized (routine) {
      if (heat.compiled == null) {
        Profile.of(heat.first()).recordSlots(frame.slots);
        heat.compiled = tryRegion(routine, heat);
      }
      compiled = heat.compiled != null;
    }
    machine.checkClock();
    return compiled;
  }

  // Compiled code is only faster, so a generator that fails must not fail the script. The JVM may
  // also have no room for another class. Either way the code stays interpreted.

  private static @Nullable Entry tryFunction(Routine routine) {
    try {
      return generatorOf(routine).compileFunction(routine, routine.heat.mayGuess());
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      return null;
    }
  }

  private static @Nullable CompiledRegion tryRegion(Routine routine, Heat heat) {
    try {
      return generatorOf(routine)
          .compileRegion(routine, heat.first(), heat.last(), heat.mayGuess());
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      return null;
    }
  }

  private static CodeGenerator generatorOf(Routine routine) {
    return Objects.requireNonNull(routine.program.tiering().generator);
  }

  /** Drops a function's code after a wrong guess; returns false if it had been dropped already. */
  public static boolean discard(Routine routine, Entry compiled) {
    synchronized (routine) {
      if (routine.entry != compiled) {
        return false;
      }
      routine.entry = Interpreted.ENTRY;
      routine.heat.guessedWrong();
      return true;
    }
  }

  /** Likewise for a region that ends at {@code last}. */
  public static boolean discard(Routine routine, CompiledRegion compiled, Instruction last) {
    synchronized (routine) {
      Heat heat = routine.heat.compiled == compiled ? routine.heat : Profile.of(last).heat;
      if (heat == null || heat.compiled != compiled) {
        return false;
      }
      heat.guessedWrong();
      return true;
    }
  }
}
