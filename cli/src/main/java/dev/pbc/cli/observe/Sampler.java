package dev.pbc.cli.observe;

import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.stack.Observer;
import dev.pbc.vm.stack.StackTier;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** A sampling profiler. A timer counts ticks, and the next instruction's call stack gets them. */
public final class Sampler implements Observer {
  private static final long TICK_NANOS = 1_000_000;

  private final Samples samples = new Samples();
  private final Thread timer = new Thread(this::tick, "pbc-sampler");

  /** Written by the timer alone. */
  private volatile long ticks;

  private long charged;

  /** The tier in which the program to be sampled must be loaded. */
  public Tiering tiering() {
    return StackTier.observedBy(this);
  }

  /** Starts the timer, and returns the samples that will be collected. */
  public Samples start() {
    timer.setDaemon(true);
    timer.start();
    return samples;
  }

  public void stop() {
    timer.interrupt();
  }

  private void tick() {
    for (long count = 1; !timer.isInterrupted(); count++) {
      LockSupport.parkNanos(TICK_NANOS);
      ticks = count;
    }
  }

  @Override
  public void beforeInstruction(View view) {
    long due = ticks - charged;
    if (due > 0) {
      samples.add(view.calls(), line(view), due);
      // Ticks that passed while the sample was recorded are the profiler's own, and are dropped.
      charged = ticks;
    }
  }

  /**
   * The line that gets a sample. The time was spent before the current instruction, and only
   * instructions that can fail have a line. So it is the line of the nearest earlier one.
   */
  private static int line(View view) {
    int[] lines = view.prototype().definition.code().lines();
    for (int index = view.instruction() - 1; index >= 0; index--) {
      if (lines[index] > 0) {
        return lines[index];
      }
    }
    return Arrays.stream(lines).filter(line -> line > 0).findFirst().orElse(0);
  }
}
