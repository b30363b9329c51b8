package dev.pbc.vm.embed;

import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapWalk;
import dev.pbc.vm.machine.Environment;
import org.jspecify.annotations.Nullable;

/**
 * A script function that the host keeps. A heap walk cannot see it, because it cannot know whether
 * the host still has it. So the values that the function captured count towards the limit again at
 * its first call after each walk.
 */
public final class HeldFunction {
  private final Callable function;
  private final SandboxBoundary boundary;

  /** The imported script that handed it to the host; null if the instance's own script did. */
  final @Nullable Environment home;

  private long countedUntil;

  HeldFunction(Callable function, @Nullable Environment home, SandboxBoundary boundary) {
    this.home = home;
    this.function = function;
    this.boundary = boundary;
    countedUntil = boundary.retained.walkCount();
  }

  public String name() {
    return function.name();
  }

  /** Returns the function, and charges for its captures if due. Call it inside the sandbox only. */
  Callable use() {
    if (countedUntil != boundary.retained.walkCount()) {
      HeapWalk captures = new HeapWalk(boundary.machine, false);
      captures.reference(function);
      boundary.machine.allocate(captures.finish());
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
