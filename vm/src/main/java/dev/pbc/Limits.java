package dev.pbc;

import dev.pbc.runtime.meter.Budget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one run or call may use. Going beyond any of it ends the run with a {@link LimitException}.
 * Limits are immutable: start from {@link #DEFAULT} and change what you need.
 *
 * <p>No amount may be negative. {@link Long#MAX_VALUE} means no limit.
 */
public final class Limits {
  /** 100 million steps, 64 MiB of memory, 10,000 nested calls, 1 MiB of output and 5 seconds. */
  public static final Limits DEFAULT = new Limits(Budget.SANDBOX);

  /** For scripts that you trust: no limit but 250,000 nested calls. */
  public static final Limits NONE = new Limits(Budget.NONE);

  private static final Duration LONGEST_TIMEOUT = Duration.ofNanos(Budget.UNLIMITED);

  private final Budget budget;

  private Limits(Budget budget) {
    this.budget = budget;
  }

  /**
   * Returns these limits with another number of steps. A call or an iteration of a loop is a step
   * or a few, and a builtin takes steps in proportion to its work.
   */
  public Limits withSteps(long steps) {
    return with(amount(steps), budget.heldBytes(), depth(), budget.outputBytes(), nanos());
  }

  /**
   * Returns these limits with another amount of memory. It covers what a run holds at once: its
   * context's variables, the locals and operands of its calls, and what builtins are working on.
   * Garbage and {@linkplain Context#view viewed} data do not count. A run that holds at most half
   * of it is never stopped, and none makes the heap hold much more than one and a half times it.
   */
  public Limits withMemoryBytes(long bytes) {
    return with(budget.steps(), amount(bytes), depth(), budget.outputBytes(), nanos());
  }

  /** Returns these limits with another number of calls that may be active at once. */
  public Limits withDepth(int calls) {
    return with(
        budget.steps(), budget.heldBytes(), (int) amount(calls), budget.outputBytes(), nanos());
  }

  /** Returns these limits with another amount of output, counted in UTF-8. */
  public Limits withOutputBytes(long bytes) {
    return with(budget.steps(), budget.heldBytes(), depth(), amount(bytes), nanos());
  }

  /**
   * Returns these limits with another timeout, measured for each run or call from its first few
   * thousand steps, or its first call of the host. Time in a host function counts, but the run only
   * ends when that function returns. A century means no limit.
   */
  public Limits withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("a limit cannot be negative: " + timeout);
    }
    long nanos = timeout.compareTo(LONGEST_TIMEOUT) < 0 ? timeout.toNanos() : Budget.UNLIMITED;
    return with(budget.steps(), budget.heldBytes(), depth(), budget.outputBytes(), nanos);
  }

  /** Returns the limit on steps. */
  public long steps() {
    return shown(budget.steps());
  }

  /** Returns the limit on memory. */
  public long memoryBytes() {
    return shown(budget.heldBytes());
  }

  /** Returns the limit on active calls. */
  public int depth() {
    return budget.depth();
  }

  /** Returns the limit on output. */
  public long outputBytes() {
    return shown(budget.outputBytes());
  }

  /** Returns the limit on time; {@link Long#MAX_VALUE} nanoseconds if there is none. */
  public Duration timeout() {
    return Duration.ofNanos(shown(nanos()));
  }

  Budget budget() {
    return budget;
  }

  private long nanos() {
    return budget.timeoutNanos();
  }

  private Limits with(long steps, long bytes, int depth, long outputBytes, long nanos) {
    return new Limits(
        new Budget(steps, Budget.UNLIMITED, bytes, depth, outputBytes, nanos, budget.javaStack()));
  }

  private static long amount(long amount) {
    if (amount < 0) {
      throw new IllegalArgumentException("a limit cannot be negative: " + amount);
    }
    return Math.min(amount, Budget.UNLIMITED);
  }

  private static long shown(long amount) {
    return amount < Budget.UNLIMITED ? amount : Long.MAX_VALUE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits limits && budget.equals(limits.budget);
  }

  @Override
  public int hashCode() {
    return budget.hashCode();
  }

  @Override
  public String toString() {
    return "Limits[steps="
        + steps()
        + ", memoryBytes="
        + memoryBytes()
        + ", depth="
        + depth()
        + ", outputBytes="
        + outputBytes()
        + ", timeout="
        + timeout()
        + "]";
  }
}
