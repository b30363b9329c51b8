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

  /** Types are sampled during so many calls or rounds before code is compiled. */
  private static final int SAMPLING = 200;

  boolean compiles() {
    return generator != null;
  }

  /** Acts on the count of a function's calls or a loop's rounds; returns whether it is hot. */
  private static boolean warm(
      int count, int threshold, Routine routine, @Nullable Instruction loop) {
    if (count == Math.max(1, threshold - SAMPLING)) {
      Instruction[] code = routine.code().instructions();
      Probe.arm(
          code, loop == null ? 0 : loop.next.index, loop == null ? code.length - 1 : loop.index);
    }
    return count >= threshold;
  }

  private static boolean countCall(Routine routine) {
    int threshold = routine.program.tiering().callThreshold;
    return routine.calls >= threshold || warm(++routine.calls, threshold, routine, null);
  }

  /** The count to start again from: code that was hot before only has to show its new types. */
  private static int rewound(int threshold) {
    return Math.max(0, threshold - SAMPLING - 1);
  }

  /** Counts a call, compiling the function if it is hot; returns whether to call its entry. */
  static boolean prefersCompiled(Machine machine, Routine routine, long room) {
    if (routine.entry == Interpreted.ENTRY) {
      return countCall(routine) && Room.allowsCompiledCode(room) && compile(machine, routine);
    }
    return Room.allowsCompiledCode(room);
  }

  private static boolean compile(Machine machine, Routine routine) {
    synchronized (routine) {
      if (routine.tiered && routine.entry == Interpreted.ENTRY) {
        Entry compiled =
            generatorOf(routine).compileFunction(routine, routine.wrongGuesses < MAX_WRONG_GUESSES);
        routine.tiered = compiled != null;
        routine.entry = compiled != null ? compiled : Interpreted.ENTRY;
      }
    }
    // Compiling is not charged, since that would show; but it takes time.
    machine.check();
    return routine.entry != Interpreted.ENTRY;
  }

  /** Counts a run of the top level; returns its compiled code if it is hot. */
  static @Nullable CompiledRegion compiledTopLevel(Machine machine, Frame frame) {
    Routine routine = frame.closure.routine;
    Instruction[] code = routine.code().instructions();
    Profile profile = routine.topLevelProfile;
    if (profile.compiled == null && countCall(routine)) {
      routine.tiered = compileRegion(machine, frame, profile, code[0], code[code.length - 1]);
    }
    return Room.allowsCompiledCode(frame.room) ? profile.compiled : null;
  }

  /** Counts a round of a loop; returns its compiled code if it is hot. */
  static @Nullable CompiledRegion compiledLoop(Machine machine, Frame frame, Instruction loop) {
    int threshold = frame.closure.routine.program.tiering().loopThreshold;
    if (loop.hint < threshold && !warm(++loop.hint, threshold, frame.closure.routine, loop)) {
      return null;
    }
    Profile profile = Profile.of(loop);
    if (profile.compiled == null && !compileRegion(machine, frame, profile, loop.next, loop)) {
      loop.dispatch = Dispatch.LOOP;
    }
    return Room.allowsCompiledCode(frame.room) ? profile.compiled : null;
  }

  /** Returns false if the region cannot be compiled. */
  private static boolean compileRegion(
      Machine machine, Frame frame, Profile profile, Instruction first, Instruction last) {
    if (!Room.allowsCompiledCode(frame.room)) {
      return true;
    }
    Routine routine = frame.closure.routine;
    boolean compiled;
    synchronized (routine) {
      if (profile.compiled == null) {
        Profile.of(first).recordSlots(frame.slots);
        boolean guessing = profile.wrongGuessesInRegion < MAX_WRONG_GUESSES;
        profile.compiled = generatorOf(routine).compileRegion(routine, first, last, guessing);
      }
      compiled = profile.compiled != null;
    }
    machine.check();
    return compiled;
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
      routine.wrongGuesses++;
      routine.calls = rewound(routine.program.tiering().callThreshold);
      return true;
    }
  }

  /** Likewise for a region that ends at {@code last}. */
  public static boolean discard(Routine routine, CompiledRegion compiled, Instruction last) {
    Tiering tiering = routine.program.tiering();
    synchronized (routine) {
      if (routine.topLevelProfile.discard(compiled)) {
        routine.calls = rewound(tiering.callThreshold);
      } else if (Profile.of(last).discard(compiled)) {
        last.hint = rewound(tiering.loopThreshold);
      } else {
        return false;
      }
      return true;
    }
  }
}
