package dev.pbc;

/**
 * How a script's code is executed. Results, errors, and the counts of steps and bytes are the same
 * in every tier; only the speed differs.
 */
public enum Tier {
  /** Interprets, and compiles to JVM classes what runs often. The default. */
  AUTO,
  /** Only interprets, and never generates a class. */
  INTERPRETER,
  /** Compiles each function at its first call. Meant for tests. */
  JVM
}
