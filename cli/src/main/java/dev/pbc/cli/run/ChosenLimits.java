package dev.pbc.cli.run;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The limits that a command line names; null for each that it does not. */
public record ChosenLimits(
    boolean sandbox,
    @Nullable Long steps,
    @Nullable Long bytes,
    @Nullable Long heldBytes,
    @Nullable Long depth,
    @Nullable Long outputBytes,
    @Nullable Long timeoutNanos) {

  /** No heap holds more calls than this. */
  private static final int MAX_DEPTH = 1 << 30;

  public Budget budget() {
    Budget base = sandbox ? Budget.SANDBOX : Budget.NONE;
    return new Budget(
        Objects.requireNonNullElse(steps, base.steps()),
        Objects.requireNonNullElse(bytes, base.bytes()),
        // Whoever raises the limit on allocation in a sandbox means to allow a run to hold as much.
        Objects.requireNonNullElse(heldBytes, bytes == null ? base.heldBytes() : Budget.UNLIMITED),
        depth == null ? base.depth() : (int) Math.min(depth, MAX_DEPTH),
        Objects.requireNonNullElse(outputBytes, base.outputBytes()),
        Objects.requireNonNullElse(timeoutNanos, base.timeoutNanos()),
        JavaStack.LARGE);
  }
}
