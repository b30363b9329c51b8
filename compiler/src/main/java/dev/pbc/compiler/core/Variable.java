package dev.pbc.compiler.core;

import org.jspecify.annotations.Nullable;

/**
 * A variable, which is unset until it is assigned. Two globals are the same variable if they have
 * the same name. Other variables are compared by identity. Each of those is declared exactly once:
 * as a parameter or local of a function, or by a {@code Scope} or a {@code Let}. Nested functions
 * may use it freely.
 */
public final class Variable {
  private final String name;
  private final boolean global;
  private @Nullable Variable meaning;

  private Variable(String name, boolean global) {
    this.name = name;
    this.global = global;
  }

  public static Variable global(String name) {
    return new Variable(name, true);
  }

  public static Variable local(String name) {
    return new Variable(name, false);
  }

  /** A nameless local for a {@code Let}, which no nested function uses. Its slot is reused. */
  public static Variable temporary() {
    return local("");
  }

  /**
   * Makes this variable an alias of another. It is for a front end that learns what a name means
   * only after the name has been used. An alias must not be declared.
   */
  public void redirectTo(Variable other) {
    meaning = other;
  }

  /** The variable meant, with aliases followed. */
  public Variable resolved() {
    Variable variable = this;
    while (variable.meaning != null) {
      variable = variable.meaning;
    }
    return variable;
  }

  public String name() {
    return name;
  }

  public boolean isGlobal() {
    return global;
  }
}
