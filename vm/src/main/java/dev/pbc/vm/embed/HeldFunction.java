package dev.pbc.vm.embed;

import dev.pbc.runtime.value.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A script's function in the host's hands. A census cannot know whether the host still has it, so
 * what it has captured is charged for again at its first use after each.
 */
public final class HeldFunction {
  private final Callable function;
  private final SandboxBoundary boundary;
  private long countedUntil;

  HeldFunction(Callable function, SandboxBoundary boundary) {
    this.function = function;
    this.boundary = boundary;
    countedUntil = boundary.retained.walkCount();
  }

  public String name() {
    return function.name();
  }

  /** The function, for use within an entry to its realm. */
  public Callable use() {
    if (countedUntil != boundary.retained.walkCount()) {
      boundary.machine.allocate(HeapWalk.ofCaptures(function));
      countedUntil = boundary.retained.walkCount();
    }
    return function;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HeldFunction held && function == held.function;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(function);
  }
}
