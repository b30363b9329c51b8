package dev.pbc;

import java.util.Objects;

/**
 * An object of the host's that a script may hold and hand back, but not look into. Scripts compare
 * handles by identity, and printing one shows nothing of its object.
 */
public final class Handle {
  private final Object target;

  private Handle(Object target) {
    this.target = target;
  }

  /** Returns a new handle to an object. Any number of contexts may share it. */
  public static Handle of(Object target) {
    return new Handle(Objects.requireNonNull(target, "target"));
  }

  /** Returns the object. */
  public Object target() {
    return target;
  }
}
