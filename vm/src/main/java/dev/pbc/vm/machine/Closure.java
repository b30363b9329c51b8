package dev.pbc.vm.machine;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Signature;

/** A function of a script, together with the variables that it captured when it was created. */
public final class Closure extends Callable {
  static final Object[] NO_CAPTURES = {};

  public final Prototype prototype;
  public final Environment environment;

  /**
   * A variable that can change after it is captured is here as an {@link Upvalue}. Any other is
   * here as a copy of its value, or as null if it was unset.
   */
  public final Object[] captures;

  Closure(Prototype prototype, Environment environment, Object[] captures) {
    this.prototype = prototype;
    this.environment = environment;
    this.captures = captures;
  }

  /** {@code CLOSURE}: creates and charges a closure of another function of the same script. */
  public Closure enclose(Machine machine, Prototype inner, Object[] innerCaptures) {
    machine.allocate(size(innerCaptures));
    return new Closure(inner, environment, innerCaptures);
  }

  /**
   * Whether a call of it counts it as held. It is worth the trouble only if it has captured
   * something.
   */
  public boolean isHeldByItsCalls() {
    return captures.length != 0;
  }

  /** {@code NEW}: creates an instance whose methods see the globals of the class's own script. */
  public Instance instantiate(Machine machine, ScriptClass type, Position origin) {
    return new Instance(machine, type, environment.declaring(type), origin);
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
