package dev.pbc.compiler.resolve;

/** A stretch of a function that may be skipped, left early or repeated. */
final class ControlRegion {
  /** Whether the walk is still inside it. */
  boolean open = true;
}
