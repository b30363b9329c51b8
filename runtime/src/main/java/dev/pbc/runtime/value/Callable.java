package dev.pbc.runtime.value;

/** A function value: a closure of the machine or a {@link NativeFunction}. */
public abstract class Callable extends Marked {
  public abstract Signature signature();

  /** The declared name; empty for an anonymous function. */
  public final String name() {
    return signature().name();
  }
}
