package dev.pbc.vm.machine;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import org.jspecify.annotations.Nullable;

/**
 * Counts the calls of a function or the rounds of a loop, and says when to compile it. Threads
 * count without a lock; a lost count only delays that.
 */
final class HotnessCounter {
  /** Types are sampled during so many counts before code is compiled. */
  private static final int SAMPLING = 200;

  /**
   * Code that has been entered this often by the time a loop in it is warm will be entered again.
   */
  private static final int OFTEN = 8;

  /** Where one count stands for more steps than this, the time goes into other code. */
  private static final int LONG_RUN = 1000;

  private final Prototype prototype;

  /** Null for the function itself. */
  private final @Nullable Instruction loop;

  private final int threshold;
  private int count;
  private long stepsBeforeSampling;
  private boolean deferred;

  /** How often compiled code has been dropped. Guarded by the routine. */
  private int wrongGuesses;

  /** The code of a loop, or of the top level. */
  @Nullable OsrCode compiled;

  HotnessCounter(Prototype prototype, @Nullable Instruction loop, int threshold) {
    this.prototype = prototype;
    this.loop = loop;
    this.threshold = threshold;
  }

  static HotnessCounter of(Prototype prototype, Instruction loop) {
    Profile profile = Profile.of(loop);
    HotnessCounter heat = profile.heat;
    if (heat == null) {
      heat = new HotnessCounter(prototype, loop, prototype.program.tiering().loopThreshold());
      profile.heat = heat;
    }
    return heat;
  }

  /** Counts one more, and returns whether it is time to compile. */
  boolean count(Meter meter) {
    if (count >= threshold) {
      return true;
    }
    int now = ++count;
    if (now == samplingStart()) {
      if (!deferred && hastenEnclosing(meter)) {
        // One class for all of that is cheaper than one now for this loop and one later for the
        // rest.
        deferred = true;
        count = 0;
        return false;
      }
      sample(meter);
    }
    if (now == threshold && meter.stepsUsed() - stepsBeforeSampling > SAMPLING * LONG_RUN) {
      count = 0;
      return false;
    }
    return now >= threshold;
  }

  private int samplingStart() {
    return Math.max(1, threshold - SAMPLING);
  }

  private void sample(Meter meter) {
    stepsBeforeSampling = meter.stepsUsed();
    TypeProfiler.arm(prototype.code().instructions(), first().index, last().index);
  }

  /** Brings the outermost code around this that is entered often near to being compiled. */
  private boolean hastenEnclosing(Meter meter) {
    HotnessCounter enclosing = enclosing();
    if (enclosing == null || enclosing.count < OFTEN) {
      return false;
    }
    if (!enclosing.hastenEnclosing(meter)) {
      enclosing.hasten(meter, enclosing.count / 4);
    }
    return true;
  }

  /** Starts sampling now, unless that has begun, to compile after so many more counts. */
  void hasten(Meter meter, int counts) {
    if (count < samplingStart()) {
      count = Math.max(samplingStart(), threshold - counts);
      sample(meter);
    }
  }

  private @Nullable HotnessCounter enclosing() {
    if (loop == null) {
      return null;
    }
    Instruction[] code = prototype.code().instructions();
    int end = Math.min(code.length, loop.index + CodeGenerator.MAX_INSTRUCTIONS);
    for (int index = loop.index + 1; index < end; index++) {
      if (code[index].opcode == RegisterOpcode.LOOP && code[index].next.index <= loop.next.index) {
        return of(prototype, code[index]);
      }
    }
    return prototype.heat;
  }

  Instruction first() {
    return loop != null ? loop.next : prototype.code().entry();
  }

  Instruction last() {
    Instruction[] code = prototype.code().instructions();
    return loop != null ? loop : code[code.length - 1];
  }

  boolean mayGuess() {
    return wrongGuesses < Tiering.MAX_WRONG_GUESSES;
  }

  /** Starts again after a wrong guess. Code that was hot only has to show its new types. */
  void guessedWrong() {
    compiled = null;
    wrongGuesses++;
    count = samplingStart() - 1;
  }
}
