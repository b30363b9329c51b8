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

  private static final int STEPS_PER_COUNT = 16;

  private static final int COUNTED_BYTES_PER_STEP = 32;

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

  /**
   * Bytes left before {@link #makeRoom} must look at the limits. The only counter that an
   * allocation touches.
   */
  private long bytesLeft;

  private long bytesGranted;
  private long bytesKept;

  /** What to add to the bytes allocated in order to get {@link #bytesHeld}. */
  private long heldOffset;

  /** A count is due once {@link #bytesHeld} exceeds this. */
  private long nextCount;

  private long peakHeld;
  private long bytesLasting;
  private boolean countDue;
  private boolean limitsHeld;
  private long outputBytes;

  /** The clock starts when it is first needed, since reading it takes as long as a small rule. */
  private boolean clockStarted;

  private long startNanos;
  private volatile boolean cancelled;
  private int runNumber;

  public Meter(Budget budget) {
    this.budget = budget;
    limitsHeld = budget.limitsHeld();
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
      limitsHeld = newBudget.limitsHeld();
    }
    runNumber++;
    grant(0);
    bytesKept = keptBytes;
    // A fresh context gets what countAfter would allow. Otherwise the first allocation works it
    // out.
    bytesGranted = keptBytes == 0 ? Math.min(budget.bytes(), budget.heldBytes() >> 2) : 0;
    bytesLeft = bytesGranted;
    heldOffset = keptBytes;
    nextCount = 0;
    peakHeld = 0;
    countDue = false;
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
      makeRoom(bytes);
    }
    bytesLeft -= bytes;
    if (bytes >= SMALL_ALLOCATION) {
      scan(bytes);
    }
  }

  /**
   * Stops the run, or grants more bytes. A count can only be made between two instructions. So the
   * instruction that makes one due may go on until it has half as much again as the limit.
   */
  private void makeRoom(long bytes) {
    long used = bytesUsed();
    long room = budget.bytes() - bytesKept - used;
    if (bytes > room) {
      throw memoryLimit(budget.bytes());
    }
    if (limitsHeld) {
      long limit = budget.heldBytes();
      long held = bytesHeld();
      if (bytes > limit || held + bytes > limit + limit / 2) {
        throw memoryLimit(limit);
      }
      nextCount = nextCount == 0 ? countAfter(bytesKept) : nextCount;
      countDue |= held + bytes > nextCount;
      room = Math.min(room, (countDue ? limit + limit / 2 : nextCount) - held);
    }
    bytesGranted = used + room;
    bytesLeft = room;
  }

  /**
   * When to count next, if so much is held now. Counting takes time in proportion to what is held,
   * so the run first gets to allocate three times that. A run that holds little is counted long
   * before the limit, which is cheap and leaves its builtins more room.
   */
  private long countAfter(long held) {
    long limit = budget.heldBytes();
    return Math.min(limit, held + Math.max(3 * Math.min(held, limit), limit / 4));
  }

  /** Whether the run must count what it holds at its next safepoint. */
  public final boolean isCountDue() {
    return countDue;
  }

  /** Whether the budget limits what is held. If not, no count is ever due. */
  public final boolean limitsHeld() {
    return limitsHeld;
  }

  /**
   * Takes the result of a count, charges for making it, and stops the run if it holds too much.
   *
   * @param calls how much of the depth limit is in use
   */
  public final void counted(long found, int calls) {
    // Both are upper bounds. A count takes a decimal as often as it is referred to.
    long held = Math.min(found, bytesHeld());
    long used = bytesUsed();
    long limit = budget.heldBytes();
    peakHeld = Math.max(peakHeld, held);
    heldOffset = held - used;
    // A run just under the limit would otherwise be counted after every allocation.
    nextCount = Math.max(countAfter(held), held + limit / 8 + 1);
    countDue = false;
    bytesGranted = used;
    bytesLeft = 0;
    if (held > limit) {
      throw memoryLimit(limit);
    }
    // A run that has not even allocated as much as its limit is counted a few times at most, for
    // free.
    step(bytesKept + used <= limit ? 0 : STEPS_PER_COUNT + calls + found / COUNTED_BYTES_PER_STEP);
    checkClock();
  }

  /** An upper bound on what the run holds: the last count, and what it has allocated since. */
  public final long bytesHeld() {
    return bytesUsed() + heldOffset;
  }

  /** Takes memory that is sure to be garbage out of {@link #bytesHeld}. It stays allocated. */
  public final void release(long bytes) {
    heldOffset -= Math.min(bytes, bytesHeld());
  }

  /**
   * Releases all that has been allocated since a {@link #mark}. No count is made inside a builtin,
   * so one that makes garbage for each element says so here. No script code may have run meanwhile.
   */
  public final void releaseTo(long mark) {
    release(Math.max(0, mark() - mark));
  }

  /** A position for {@link #releaseTo}. Adding to it spares so many bytes. */
  public final long mark() {
    return bytesHeld() - bytesLasting;
  }

  /**
   * Keeps {@link #releaseTo} from releasing bytes that have gone into a value that was there
   * before.
   */
  public final void spare(long bytes) {
    bytesLasting += bytes;
  }

  /** The most that a count has found in this run. */
  public final long peakHeld() {
    return peakHeld;
  }

  /** Charges for an array and returns its length. It fails if Java cannot create one so long. */
  public final int allocateArray(long length, int bytesEach) {
    if (length < 0 || length > MAX_ARRAY_LENGTH) {
      throw budget.memoryBytes() < Budget.UNLIMITED
          ? memoryLimit(budget.memoryBytes())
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
    return bytesGranted - bytesLeft;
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
    onCheck();
  }

  /** Is called every few thousand steps, for housekeeping that changes no count. */
  protected void onCheck() {}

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

  private static LimitError memoryLimit(long limit) {
    return exceeded(Kind.MEMORY, "memory", limit + " bytes");
  }

  private static LimitError exceeded(Kind kind, String name, String amount) {
    return new LimitError(kind, name + " limit of " + amount + " exceeded");
  }
}
