package dev.pbc.vm.host;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.HeapValue;

/**
 * An upper estimate of what a realm holds between entries: its last census, and all that it has
 * allocated since.
 *
 * <p>A census takes time in proportion to what is held, so one is only taken when the work since
 * the last has paid for it, or when garbage may be taking up a real share of the budget. Both
 * depend on the meter's counts alone, so they fall on the same call every time.
 */
final class Ledger {
  /** Garbage may take up one part in so many of the room that the last census left. */
  private static final int SLACK = 8;

  /** A small realm is not worth counting more often than this. */
  private static final long MIN_STEPS_BETWEEN = 1 << 16;

  private long counted;
  private long bytesSince;
  private long stepsSince;
  private boolean doubted;
  private long censusCount;

  /** What to take off a budget of so many bytes. */
  long kept(HeapValue root, long budget) {
    if (budget >= Budget.UNLIMITED) {
      return 0;
    }
    if (doubted
        || bytesSince > (budget - counted) / SLACK
        || stepsSince > Math.max(MIN_STEPS_BETWEEN, counted)) {
      counted = Census.of(root);
      bytesSince = 0;
      stepsSince = 0;
      doubted = false;
      censusCount++;
    }
    return counted + bytesSince;
  }

  /** Notes what an entry has used. */
  void add(Meter meter) {
    bytesSince += meter.bytesUsed();
    stepsSince += meter.stepsUsed();
  }

  /** Has the next entry take a census. */
  void doubt() {
    doubted = true;
  }

  long censusCount() {
    return censusCount;
  }
}
