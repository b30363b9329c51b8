package dev.pbc;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one run or call may use. Going beyond any of it ends the run with a {@link LimitException}.
 * Limits are immutable and serializable: start from {@link #DEFAULT} and change what you need.
 *
 * <p>No amount may be negative. {@link Long#MAX_VALUE} means no limit.
 */
public final class Limits implements Serializable {
  private static final long serialVersionUID = 1L;

  /** 100 million steps, 64 MiB of memory, 10,000 nested calls, 1 MiB of output and 5 seconds. */
  public static final Limits DEFAULT = new Limits(Budget.SANDBOX);

  /** For scripts that you trust: no limit but 250,000 nested calls. */
  public static final Limits NONE = new Limits(Budget.NONE);

  private static final Duration LONGEST_TIMEOUT = Duration.ofNanos(Budget.UNLIMITED);

  // These are plain fields because serializers such as Kryo cannot copy a record.
  private final long steps;
  private final long memoryBytes;
  private final int depth;
  private final long outputBytes;
  private final long timeoutNanos;

  /** Threads may race to make it, which is safe because it is immutable. */
  private transient @Nullable Budget budget;

  private Limits(Budget budget) {
    steps = budget.steps();
    memoryBytes = budget.heldBytes();
    depth = budget.depth();
    outputBytes = budget.outputBytes();
    timeoutNanos = budget.timeoutNanos();
    this.budget = budget;
  }

  /**
   * Returns these limits with another number of steps. A call or an iteration of a loop is a step
   * or a few, and a builtin takes steps in proportion to its work.
   */
  public Limits withSteps(long steps) {
    return with(amount(steps), memoryBytes, depth(), outputBytes, timeoutNanos);
  }

  /**
   * Returns these limits with another amount of memory. It covers what a run holds at once: its
   * context's variables, the locals and operands of its calls, and what builtins are working on.
   * Garbage and {@linkplain Context#view viewed} data do not count. A run that holds at most half
   * of it is never stopped, and none makes the heap hold much more than one and a half times it.
   */
  public Limits withMemoryBytes(long bytes) {
    return with(steps, amount(bytes), depth(), outputBytes, timeoutNanos);
  }

  /** Returns these limits with another number of calls that may be active at once. */
  public Limits withDepth(int calls) {
    return with(steps, memoryBytes, (int) amount(calls), outputBytes, timeoutNanos);
  }

  /** Returns these limits with another amount of output, counted in UTF-8. */
  public Limits withOutputBytes(long bytes) {
    return with(steps, memoryBytes, depth(), amount(bytes), timeoutNanos);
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
    return with(steps, memoryBytes, depth(), outputBytes, nanos);
  }

  /** Returns the limit on steps. */
  public long steps() {
    return shown(steps);
  }

  /** Returns the limit on memory. */
  public long memoryBytes() {
    return shown(memoryBytes);
  }

  /** Returns the limit on active calls. */
  public int depth() {
    return depth;
  }

  /** Returns the limit on output. */
  public long outputBytes() {
    return shown(outputBytes);
  }

  /** Returns the limit on time; {@link Long#MAX_VALUE} nanoseconds if there is none. */
  public Duration timeout() {
    return Duration.ofNanos(shown(timeoutNanos));
  }

  Budget budget() {
    Budget known = budget;
    if (known == null) {
      known =
          with(
                  amount(steps),
                  amount(memoryBytes),
                  (int) amount(depth),
                  amount(outputBytes),
                  amount(timeoutNanos))
              .budget();
      budget = known;
    }
    return known;
  }

  private static Limits with(long steps, long bytes, int depth, long outputBytes, long nanos) {
    return new Limits(
        new Budget(steps, Budget.UNLIMITED, bytes, depth, outputBytes, nanos, JavaStack.SMALL));
  }

  private Object readResolve() throws InvalidObjectException {
    try {
      return new Limits(budget());
    } catch (IllegalArgumentException negative) {
      throw new InvalidObjectException(negative.getMessage());
    }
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
    return other instanceof Limits limits && budget().equals(limits.budget());
  }

  @Override
  public int hashCode() {
    return budget().hashCode();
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
