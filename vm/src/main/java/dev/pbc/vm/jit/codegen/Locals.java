package dev.pbc.vm.jit.codegen;

import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;

/** The JVM locals of a compiled region: a few fixed ones, and its variables in each form. */
final class Locals {
  static final int THIS = 0;
  static final int MACHINE = 1;

  /** The running closure. In a function it takes the place of the caller's, which is not needed. */
  static final int CLOSURE = 2;

  /** A function's callee argument; or else the interpreter's slots. */
  static final int CALLEE = 3;

  static final int FRAME_SLOTS = 3;
  static final int CALL_BUDGET = 4;
  static final int FIRST_ARGUMENT = 6;

  /** The index of the instruction that is running, for when it throws. */
  final int position;

  /** Why the code is leaving for the interpreter. */
  final int reason;

  /** For a value that one instruction needs twice. */
  final int scratch;

  private final int[][] byVariable;
  private int count;

  Locals(Region region, int argumentLocals) {
    position = FIRST_ARGUMENT + argumentLocals;
    reason = position + 1;
    scratch = reason + 1;
    count = scratch + 1;
    byVariable = new int[region.variableCount()][Representation.values().length];
  }

  static Class<?> typeOf(Representation representation) {
    return representation == Representation.LONG
        ? long.class
        : representation == Representation.DOUBLE ? double.class : Object.class;
  }

  /** Makes an argument's local the one in which its parameter is held as an object. */
  void adopt(int variable, int argumentLocal) {
    byVariable[variable][Representation.OBJECT.ordinal()] = argumentLocal;
  }

  boolean has(int variable, Representation representation) {
    return byVariable[variable][representation.ordinal()] != 0;
  }

  int of(int variable, Representation representation) {
    if (byVariable[variable][representation.ordinal()] == 0) {
      byVariable[variable][representation.ordinal()] = count;
      count += representation == Representation.OBJECT ? 1 : 2;
    }
    return byVariable[variable][representation.ordinal()];
  }

  /** The Java stack that a call may take: a frame of every local, and some helpers' frames. */
  static int stackBytes(Region region) {
    return 256 + 32 * region.variableCount();
  }
}
