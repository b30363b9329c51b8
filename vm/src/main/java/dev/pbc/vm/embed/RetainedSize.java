package dev.pbc.vm.embed;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;

/**
 * An upper estimate of the memory that a script instance holds between runs. It is the size found
 * by the last heap walk, plus the host's new inputs, plus everything allocated since then, much of
 * which may be garbage.
 *
 * <p>A heap walk takes time in proportion to what is held. So one is made only when enough steps
 * have run since the last to pay for it, or when garbage may be using up a real share of the
 * budget. Both conditions depend only on the meter's counts, so walks happen at the same calls
 * every time.
 */
final class RetainedSize {
  /**
   * A walk is due when the bytes allocated since the last one exceed an eighth of the budget that
   * it left free, or eight times the size that it found.
   */
  private static final int SLACK = 8;

  // A small instance is not worth walking more often than this.
  private static final long MIN_STEPS_BETWEEN = 1 << 16;
  private static final long MIN_BYTES_BETWEEN = 1 << 18;

  private long counted;
  private long bytesSince;
  private long stepsSince;
  private boolean invalidated;
  private long walkCount;

  long estimate() {
    return counted + bytesSince;
  }

  /** Whether nothing has run since the last walk, or since the instance was made. */
  boolean isExact() {
    return (bytesSince | stepsSince) == 0 && !invalidated;
  }

  /** Whether the estimate may include much garbage. */
  boolean mayBeMostlyGarbage() {
    return bytesSince > Math.max(MIN_BYTES_BETWEEN, SLACK * counted);
  }

  /** Whether to walk the heap before a run that has a budget of so many bytes. */
  boolean isDue(long budget) {
    return budget < Budget.UNLIMITED
        && (invalidated
            || mayBeMostlyGarbage()
            || bytesSince > (budget - counted) / SLACK
            || stepsSince > Math.max(MIN_STEPS_BETWEEN, counted));
  }

  void walkHeap(ScriptInstance instance) {
    counted = instance.count();
    bytesSince = 0;
    stepsSince = 0;
    invalidated = false;
    walkCount++;
  }

  /** Records what a run or a copy has used. */
  void add(Meter meter) {
    bytesSince += meter.bytesUsed();
    stepsSince += meter.stepsUsed();
  }

  /**
   * Records that a value was copied into a variable that had none. That creates no garbage, so it
   * does not make a walk due. As a result, a fresh instance holds the same amount whatever its
   * budget is.
   */
  void addInput(Meter meter) {
    counted += meter.bytesUsed();
  }

  /** Makes a walk due before the next run. */
  void invalidate() {
    invalidated = true;
  }

  long walkCount() {
    return walkCount;
  }
}
