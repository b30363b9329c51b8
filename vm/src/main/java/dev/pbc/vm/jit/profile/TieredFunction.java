package dev.pbc.vm.jit.profile;

import dev.pbc.vm.machine.CallBudget;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.register.Dispatch;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.Optimiser;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterCode;
import dev.pbc.vm.register.RegisterFrame;
import dev.pbc.vm.register.RegisterFunction;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves one function, and its loops and segments, between the interpreter and compiled code. */
public final class TieredFunction implements Optimiser {
  /** Longer segments are entered less often, and shorter ones are quicker to compile again. */
  private static final int SEGMENT_LENGTH = 500;

  /** A shorter segment that cannot be compiled is not cut again. */
  private static final int MIN_LENGTH_TO_HALVE = 8;

  /** A longer function is not split. This bounds the memory of its profiles and its classes. */
  private static final int MAX_SPLIT_LENGTH = 50_000;

  public final Prototype prototype;
  public final TypeProfiler profiler;
  final CompilationPolicy policy;

  /** Counts the calls of the function, or the runs of a top level. */
  final HotnessCounter calls;

  private final RegisterFunction interpreted;

  /** Whether the function as a whole could not be compiled. Its parts are still tried. */
  private boolean refused;

  private boolean isSplit;
  private int hotSegments;

  /** The counter that each piece of code for on-stack replacement belongs to. Guarded by this. */
  private final IdentityHashMap<OsrCode, HotnessCounter> owners = new IdentityHashMap<>(1);

  TieredFunction(RegisterFunction interpreted, CompilationPolicy policy) {
    this.interpreted = interpreted;
    this.policy = policy;
    prototype = interpreted.prototype;
    profiler = new TypeProfiler(interpreted);
    calls = HotnessCounter.ofCalls(this);
  }

  /** Requires a function of a program that was loaded with a {@link CompilationPolicy}. */
  public static TieredFunction of(Prototype prototype) {
    return (TieredFunction) Objects.requireNonNull(RegisterFunction.of(prototype).optimiser);
  }

  public boolean hasSafepoints() {
    return policy.hasSafepoints();
  }

  public RegisterCode code() {
    return interpreted.code();
  }

  @Override
  public Dispatch sample(Instruction instruction, Object[] slots) {
    return profiler.sample(instruction, slots);
  }

  // Compiling a whole function

  @Override
  public boolean prefersCompiled(Machine machine, long callBudget) {
    if (prototype.target != interpreted) {
      return CallBudget.allowsCompiledCode(callBudget);
    }
    return !refused
        && calls.count(machine)
        && CallBudget.allowsCompiledCode(callBudget)
        && compileFunction(machine);
  }

  /**
   * The function is compiled soon. If HotSpot saw the interpreter often at that call, it would
   * inline the way into the interpreter there for good.
   */
  @Override
  public void calledFromCompiledCode(Machine machine) {
    if (!refused) {
      calls.hasten(machine, TypeProfiler.SAMPLES);
    }
  }

  private boolean compileFunction(Machine machine) {
    synchronized (this) {
      if (!refused && prototype.target == interpreted) {
        CallTarget compiled = tryFunction();
        refused = compiled == null;
        prototype.target = compiled != null ? compiled : interpreted;
        if (refused) {
          split();
        }
      }
    }
    // Compiling costs no steps, so that every tier counts the same. But it does take time.
    machine.checkClock();
    return prototype.target != interpreted;
  }

  // On-stack replacement

  @Override
  public @Nullable OsrCode compiledTopLevel(Machine machine, RegisterFrame frame) {
    if (!refused && !count(machine, frame, calls)) {
      refused = true;
      split();
    }
    return CallBudget.allowsCompiledCode(frame.callBudget) ? calls.compiled : null;
  }

  @Override
  public @Nullable OsrCode compiledLoop(Machine machine, RegisterFrame frame, Instruction loop) {
    HotnessCounter counter = counterOf(loop);
    if (!count(machine, frame, counter)) {
      loop.dispatch = Dispatch.LOOP;
      split();
    }
    return CallBudget.allowsCompiledCode(frame.callBudget) ? counter.compiled : null;
  }

  @Override
  public @Nullable OsrCode compiledSegment(
      Machine machine, RegisterFrame frame, Instruction first) {
    HotnessCounter counter = profiler.profileOf(first).segment;
    if (counter == null) {
      return null;
    }
    if (!count(machine, frame, counter)) {
      halve(counter);
    }
    return CallBudget.allowsCompiledCode(frame.callBudget) ? counter.compiled : null;
  }

  /** Cuts the function into segments, because it or one of its loops is too large to compile. */
  synchronized void split() {
    int length = code().instructions().length;
    if (!isSplit && length <= MAX_SPLIT_LENGTH) {
      isSplit = true;
      addSegments(0, length - 1, SEGMENT_LENGTH);
    }
  }

  /** Returns how many segments have become hot before the one that asks. */
  int nextSegmentInLine() {
    return hotSegments++;
  }

  /** Replaces a segment that could not be compiled by shorter ones. */
  private synchronized void halve(HotnessCounter segment) {
    Instruction first = segment.first();
    Profile profile = profiler.profileOf(first);
    if (profile.segment != segment) {
      return;
    }
    profile.segment = null;
    first.dispatch = Dispatch.fused(first);
    int length = segment.last().index - first.index + 1;
    if (length >= MIN_LENGTH_TO_HALVE) {
      addSegments(first.index, segment.last().index, (length + 1) / 2);
    }
  }

  private void addSegments(int from, int to, int maxLength) {
    for (Segments.Segment segment : Segments.cut(code().instructions(), from, to, maxLength)) {
      profiler.profileOf(segment.first()).segment = HotnessCounter.ofSegment(this, segment);
      segment.first().dispatch = Dispatch.SEGMENT;
    }
  }

  HotnessCounter counterOf(Instruction loop) {
    Profile profile = profiler.profileOf(loop);
    HotnessCounter counter = profile.iterations;
    if (counter == null) {
      counter = HotnessCounter.ofLoop(this, loop);
      profile.iterations = counter;
    }
    return counter;
  }

  /** Counts, and compiles the counter's code if it is hot. Returns false if that fails. */
  private boolean count(Machine machine, RegisterFrame frame, HotnessCounter counter) {
    return counter.compiled != null
        || !counter.count(machine)
        || !CallBudget.allowsCompiledCode(frame.callBudget)
        || compileRegion(machine, frame, counter);
  }

  private boolean compileRegion(Machine machine, RegisterFrame frame, HotnessCounter counter) {
    boolean compiled;
    synchronized (this) {
      if (counter.compiled == null) {
        profiler.profileOf(counter.first()).recordSlots(frame.slots);
        OsrCode code = tryRegion(counter);
        counter.compiled = code;
        if (code != null) {
          owners.put(code, counter);
        }
      }
      compiled = counter.compiled != null;
    }
    machine.checkClock();
    return compiled;
  }

  // Compiled code is only an optimisation, so a generator that fails must not fail the script. The
  // JVM may also have no room for another class. In both cases the code stays interpreted.

  private @Nullable CallTarget tryFunction() {
    try {
      return policy.generator().compileFunction(this, calls.maySpeculate());
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      return null;
    }
  }

  private @Nullable OsrCode tryRegion(HotnessCounter counter) {
    try {
      return policy
          .generator()
          .compileRegion(this, counter.first(), counter.last(), counter.maySpeculate());
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      return null;
    }
  }

  // Deoptimisation

  /** Drops the function's compiled code, in which a guard failed at an instruction. */
  public void deoptimise(CallTarget compiled, Instruction at, Object[] slots) {
    boolean current;
    synchronized (this) {
      current = prototype.target == compiled;
      if (current) {
        prototype.target = interpreted;
        calls.restartAfterDeoptimisation();
      }
    }
    profiler.learn(at, slots, current);
  }

  /** Drops the compiled code of a region, in which a guard failed at an instruction. */
  public void deoptimise(OsrCode compiled, Instruction at, Object[] slots) {
    boolean current = false;
    synchronized (this) {
      HotnessCounter counter = owners.remove(compiled);
      if (counter != null) {
        current = true;
        counter.restartAfterDeoptimisation();
      }
    }
    profiler.learn(at, slots, current);
  }
}
