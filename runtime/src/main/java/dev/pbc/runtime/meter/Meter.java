package dev.pbc.runtime.meter;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.LimitError.Kind;

/** The counters of one run. Only {@link #cancel} may be called from another thread. */
public class Meter {
  /**
   * The clock is read after this many steps, or at most twice as many. That is well under a
   * millisecond of ordinary work.
   */
  private static final int STEPS_PER_CHECK = 1 << 11;

  /** Bulk work (copying, clearing, hashing, comparing) costs a step for each 64 bytes. */
  public static final int BYTES_PER_STEP = 64;

  /** Filling less than this takes no step of its own. */
  private static final int SMALL_ALLOCATION = 512;

  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

  private Budget budget;

  /** Steps left before the next check. The only counter that a loop touches. */
  private long fuel;

  /**
   * How far below zero {@link #step} lets the fuel go before it checks, which is never beyond the
   * step limit. A loop checks as soon as the fuel is negative, so loops make nearly all the checks.
   * HotSpot then never sees the check taken in calls and builtins, and compiles them without it.
   */
  private long overdraft;

  private long stepsGranted;
  private long bytesLeft;
  private long bytesKept;
  private long outputBytes;

  /** The clock starts when it is first needed, since reading it takes as long as a small rule. */
  private boolean clockStarted;

  private long startNanos;
  private volatile boolean cancelled;
  private int runNumber;

  public Meter(Budget budget) {
    this.budget = budget;
    bytesLeft = budget.bytes();
    grant(0);
  }

  /** A meter for work outside a run, or for work that ends one, such as wording an error. */
  public static Meter unlimited() {
    return new Meter(Budget.NONE);
  }

  /** Begins a new run. {@code keptBytes} of its memory budget are already taken. */
  public final void restart(Budget newBudget, long keptBytes) {
    if (budget != newBudget) {
      budget = newBudget;
    }
    runNumber++;
    grant(0);
    bytesKept = keptBytes;
    bytesLeft = budget.bytes() - keptBytes;
    outputBytes = 0;
    clockStarted = false;
    // Reading a volatile field is far cheaper than writing one.
    if (cancelled) {
      cancelled = false;
    }
  }

  /** It changes whenever the meter is restarted. */
  public final int runNumber() {
    return runNumber;
  }

  public final Budget budget() {
    return budget;
  }

  /** Charges work. The count is at most {@link Budget#UNLIMITED}. */
  public final void step(long count) {
    fuel -= count;
    if (fuel < overdraft) {
      check();
    }
  }

  /** Charges work without checking the limits. Returns whether {@link #check} is due. */
  public final boolean spend(long count) {
    fuel -= count;
    return fuel < 0;
  }

  /** It is negative if charging so much work would make {@link #check} due. */
  public final long fuelAfter(long count) {
    return fuel - count;
  }

  /** Charges an iteration of a loop, and checks the limits if that is due. */
  public final void iterate(long count) {
    fuel -= count;
    if (fuel < 0) {
      check();
    }
  }

  /** Charges for one fast pass over so many bytes. */
  public final void scan(long bytes) {
    if (bytes >= BYTES_PER_STEP) {
      step(bytes / BYTES_PER_STEP);
    }
  }

  /** Charges for memory that is about to be taken, and for the work of filling it. */
  public final void allocate(long bytes) {
    if (bytes > bytesLeft) {
      throw memoryLimit();
    }
    bytesLeft -= bytes;
    if (bytes >= SMALL_ALLOCATION) {
      scan(bytes);
    }
  }

  /** Charges for an array and returns its length. It fails if Java cannot create one so long. */
  public final int allocateArray(long length, int bytesEach) {
    if (length < 0 || length > MAX_ARRAY_LENGTH) {
      throw budget.bytes() < Budget.UNLIMITED
          ? memoryLimit()
          : new LimitError(Kind.MEMORY, "memory limit reached: the value is too large");
    }
    allocate(length * bytesEach);
    return (int) length;
  }

  /**
   * Refunds the memory that has been charged since {@link #bytesUsed} returned this value. All of
   * it must be garbage by now.
   */
  public final void refundTo(long used) {
    bytesLeft += bytesUsed() - used;
  }

  /** Charges for output that is about to be written. */
  public final void output(long bytes) {
    outputBytes += bytes;
    if (outputBytes > budget.outputBytes()) {
      throw exceeded(Kind.OUTPUT, "output", budget.outputBytes() + " bytes");
    }
    scan(bytes);
  }

  /** Stops the run at its next check. */
  public final void cancel() {
    cancelled = true;
  }

  public final long stepsUsed() {
    return stepsGranted - fuel;
  }

  public final long bytesUsed() {
    return budget.bytes() - bytesKept - bytesLeft;
  }

  public final long outputUsed() {
    return outputBytes;
  }

  /** Looks at every limit now. Call it after anything slow that steps do not measure. */
  public final void check() {
    long used = stepsUsed();
    if (used > budget.steps()) {
      throw exceeded(Kind.STEPS, "step", budget.steps() + " steps");
    }
    checkClock();
    grant(used);
  }

  private void grant(long used) {
    fuel = Math.min(STEPS_PER_CHECK, budget.steps() - used);
    stepsGranted = used + fuel;
    overdraft = -Math.min(STEPS_PER_CHECK, budget.steps() - stepsGranted);
  }

  /**
   * Checks only the deadline and cancellation. It leaves the counts alone, so it may be called at
   * places that differ between tiers.
   */
  public final void checkClock() {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new LimitError(Kind.CANCELLED, "the run was cancelled");
    }
    if (nanosLeft() <= 0) {
      throw exceeded(Kind.TIME, "time", budget.timeoutNanos() / 1_000_000 + " ms");
    }
  }

  /** Starts the clock, unless a check has. Call it before anything that may take long. */
  public final void startClock() {
    if (!clockStarted) {
      nanosLeft();
    }
  }

  /** The time until the deadline. */
  public final long nanosLeft() {
    if (budget.timeoutNanos() >= Budget.UNLIMITED) {
      return Budget.UNLIMITED;
    }
    long now = System.nanoTime();
    if (!clockStarted) {
      clockStarted = true;
      startNanos = now;
    }
    return budget.timeoutNanos() - (now - startNanos);
  }

  private LimitError memoryLimit() {
    return exceeded(Kind.MEMORY, "memory", budget.bytes() + " bytes");
  }

  private static LimitError exceeded(Kind kind, String name, String amount) {
    return new LimitError(kind, name + " limit of " + amount + " exceeded");
  }
}
