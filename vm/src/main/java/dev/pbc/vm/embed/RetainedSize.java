package dev.pbc.vm.embed;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.HeapValue;

/**
 * An upper estimate of what a realm holds between entries: its last census, the host's new inputs,
 * and all else that has been allocated since, much of which may be garbage.
 *
 * <p>A census takes time in proportion to what is held, so one is only taken when the work since
 * the last has paid for it, or when garbage may be taking up a real share of the budget. Both
 * depend on the meter's counts alone, so they fall on the same call every time.
 */
final class RetainedSize {
  /**
   * Garbage may take up one part in so many of the room that the last census left. It may also be
   * so many times what that census found.
   */
  private static final int SLACK = 8;

  // A small realm is not worth counting more often than this.
  private static final long MIN_STEPS_BETWEEN = 1 << 16;
  private static final long MIN_BYTES_BETWEEN = 1 << 18;

  private long counted;
  private long bytesSince;
  private long stepsSince;
  private boolean doubted;
  private long walkCount;

  long estimate() {
    return counted + bytesSince;
  }

  /** Whether the estimate may include much garbage. */
  boolean isLoose() {
    return bytesSince > Math.max(MIN_BYTES_BETWEEN, SLACK * counted);
  }

  /** Whether to take a census before an entry with a budget of so many bytes. */
  boolean isDue(long budget) {
    return budget < Budget.UNLIMITED
        && (doubted
            || isLoose()
            || bytesSince > (budget - counted) / SLACK
            || stepsSince > Math.max(MIN_STEPS_BETWEEN, counted));
  }

  void walkHeap(HeapValue root) {
    counted = HeapWalk.of(root);
    bytesSince = 0;
    stepsSince = 0;
    doubted = false;
    walkCount++;
  }

  /** Notes what an entry has used. */
  void add(Meter meter) {
    bytesSince += meter.bytesUsed();
    stepsSince += meter.stepsUsed();
  }

  /**
   * Notes the copy of a value for a variable that had none. That makes no garbage, so it brings no
   * census nearer, and a fresh realm holds the same amount whatever its budget is.
   */
  void addInput(Meter meter) {
    counted += meter.bytesUsed();
  }

  /** Has the next entry take a census. */
  void doubt() {
    doubted = true;
  }

  long walkCount() {
    return walkCount;
  }
}
