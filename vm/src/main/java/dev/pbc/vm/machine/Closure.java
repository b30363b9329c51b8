package dev.pbc.vm.machine;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Signature;

/** A script function with the variables that it captured. */
public final class Closure extends Callable {
  static final Object[] NO_CAPTURES = {};

  public final Prototype prototype;
  public final Environment environment;

  /** For each capture its value, null if that was unset, or its cell. */
  public final Object[] captures;

  Closure(Prototype prototype, Environment environment, Object[] captures) {
    this.prototype = prototype;
    this.environment = environment;
    this.captures = captures;
  }

  /** Makes a closure of another function of this one's script, charging for it. */
  public Closure enclose(Machine machine, Prototype inner, Object[] innerCaptures) {
    machine.allocate(size(innerCaptures));
    return new Closure(inner, environment, innerCaptures);
  }

  private static long size(Object[] captures) {
    return Cost.OBJECT + (long) Cost.CAPTURE * captures.length;
  }

  @Override
  public Signature signature() {
    return prototype.signature;
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(size(captures));
    visitor.references(captures);
    visitor.reference(environment);
  }
}
