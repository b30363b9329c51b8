package dev.pbc.vm.jit.profile;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Counts how often a function, a loop or a segment is entered, and says when to compile it. */
final class HotnessCounter {
  /** Types are sampled during this many counts before the threshold. */
  private static final int SAMPLING = 200;

  /** Code that has been entered this often when a loop in it gets hot will be entered again. */
  private static final int OFTEN = 8;

  /** If a count stands for more steps, the time goes into callees and compiling gains little. */
  private static final int LONG_RUN = 1000;

  private static final int LONG_RUN_PER_INSTRUCTION = 16;

  /** After so many deoptimisations, code must wait before it is compiled again. */
  private static final int PROMPT_RECOMPILATIONS = 8;

  /**
   * A top level is compiled only if it runs at least once in so many nanoseconds for each of its
   * instructions. Otherwise it takes under a hundredth of a core, so little could be gained. And
   * where thousands of rules take turns, their compiled code crowds the processor's caches, and is
   * several times slower than the one interpreter.
   */
  private static final int BUSY_NANOS_PER_INSTRUCTION = 1_000;

  /**
   * A top level that was not busy counts only one run in so many, so that threads seldom write
   * here.
   */
  private static final int IDLE_SAMPLING = 16;

  private final TieredFunction function;

  /** The loop's backward jump, if this counts iterations. */
  private final @Nullable Instruction loop;

  private final Segments.@Nullable Segment segment;

  private final int threshold;
  private int count;
  private long stepsBeforeSampling;
  private long countingSince;
  private boolean wasIdle;
  private boolean deferred;

  /** Guarded by the function. */
  private int deoptimisations;

  /** The compiled code of a loop, a segment or the top level. */
  @Nullable OsrCode compiled;

  private HotnessCounter(
      TieredFunction function,
      @Nullable Instruction loop,
      Segments.@Nullable Segment segment,
      int threshold) {
    this.function = function;
    this.loop = loop;
    this.segment = segment;
    this.threshold = threshold;
  }

  static HotnessCounter ofCalls(TieredFunction function) {
    return new HotnessCounter(function, null, null, function.policy.callThreshold());
  }

  static HotnessCounter ofLoop(TieredFunction function, Instruction loop) {
    return new HotnessCounter(function, loop, null, function.policy.loopThreshold());
  }

  /** The code around a segment is hot already, so it only needs sampling before it is compiled. */
  static HotnessCounter ofSegment(TieredFunction function, Segments.Segment segment) {
    HotnessCounter counter =
        new HotnessCounter(function, null, segment, function.policy.loopThreshold());
    counter.count = counter.samplingStart() - 1;
    return counter;
  }

  /** Counts one more, and returns whether it is time to compile. */
  boolean count(Meter meter) {
    if (count >= threshold) {
      return true;
    }
    if (wasIdle && ThreadLocalRandom.current().nextInt(IDLE_SAMPLING) != 0) {
      return false;
    }
    int now = ++count;
    if (isTimed() && (now == 1 || now == samplingStart()) && staysIdle(now)) {
      return false;
    }
    if (now == samplingStart()) {
      if (!deferred && segment != null) {
        // New code is slower than the interpreter until HotSpot has compiled it. If all segments
        // of a large function began that at once, the function would be very slow for seconds.
        deferred = true;
        count -= 1 + function.nextSegmentInLine() * (threshold / 2);
        return false;
      }
      if (!deferred && hastenEnclosing(meter)) {
        // The enclosing code will be compiled soon, and this loop with it. That saves a class.
        deferred = true;
        count = 0;
        return false;
      }
      startSampling(meter);
    }
    if (now == threshold && runsLong(meter)) {
      count = 0;
      return false;
    }
    return now >= threshold;
  }

  /** With a threshold that is too low to time, a top level is compiled like any function. */
  private boolean isTimed() {
    return loop == null
        && segment == null
        && function.prototype.index == 0
        && threshold > 2 * SAMPLING
        && deoptimisations == 0;
  }

  /** Times the runs up to the start of sampling, and starts again if they were far apart. */
  private boolean staysIdle(int now) {
    long time = System.nanoTime();
    if (now > 1) {
      long runs = (long) now * (wasIdle ? IDLE_SAMPLING : 1);
      wasIdle =
          (time - countingSince) / runs > (long) BUSY_NANOS_PER_INSTRUCTION * (last().index + 1);
      count = wasIdle ? 0 : count;
    }
    countingSince = time;
    return wasIdle;
  }

  /** Between two counts of a segment all the others run too, so its steps say nothing. */
  private boolean runsLong(Meter meter) {
    long stepsPerCount = (meter.stepsUsed() - stepsBeforeSampling) / SAMPLING;
    int length = last().index - first().index;
    return segment == null && stepsPerCount > Math.max(LONG_RUN, LONG_RUN_PER_INSTRUCTION * length);
  }

  private int samplingStart() {
    return Math.max(1, threshold - SAMPLING);
  }

  private void startSampling(Meter meter) {
    stepsBeforeSampling = meter.stepsUsed();
    if (last().index - first().index >= CodeGenerator.MAX_INSTRUCTIONS) {
      function.split();
    } else {
      function.profiler.start(first().index, last().index);
    }
  }

  /** Hastens the outermost code around this loop that is entered often, if there is any. */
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

  /** Unless sampling has begun or must wait, starts it and compiles after so many more counts. */
  void hasten(Meter meter, int counts) {
    if (count >= 0 && count < samplingStart()) {
      wasIdle = false;
      count = Math.max(samplingStart(), threshold - counts);
      startSampling(meter);
    }
  }

  /** The counter of the next loop outwards, or else that of the function. */
  private @Nullable HotnessCounter enclosing() {
    if (loop == null) {
      return null;
    }
    Instruction[] code = function.code().instructions();
    int end = Math.min(code.length, loop.index + CodeGenerator.MAX_INSTRUCTIONS);
    for (int index = loop.index + 1; index < end; index++) {
      if (code[index].opcode == RegisterOpcode.LOOP && code[index].next.index <= loop.next.index) {
        return function.counterOf(code[index]);
      }
    }
    return function.calls;
  }

  Instruction first() {
    if (segment != null) {
      return segment.first();
    }
    return loop != null ? loop.next : function.code().entry();
  }

  Instruction last() {
    if (segment != null) {
      return segment.last();
    }
    Instruction[] code = function.code().instructions();
    return loop != null ? loop : code[code.length - 1];
  }

  boolean maySpeculate() {
    return deoptimisations < CompilationPolicy.MAX_DEOPTIMISATIONS;
  }

  /**
   * The code is known to be hot, so at first it only needs sampling before it is compiled again.
   * Code that keeps changing waits longer each time, so that compiling does not take all its time.
   */
  void restartAfterDeoptimisation() {
    compiled = null;
    int excess = ++deoptimisations - PROMPT_RECOMPILATIONS;
    count = excess <= 0 ? samplingStart() - 1 : -excess * threshold / 4;
  }
}
