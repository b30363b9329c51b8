package dev.pbc.vm.jit.codegen;

import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;

/** A region's JVM locals: a few fixed ones, and one for each representation of each variable. */
final class Locals {
  static final int THIS = 0;
  static final int MACHINE = 1;

  /** The running closure. In a function it overwrites the caller's, which is not needed. */
  static final int CLOSURE = 2;

  /** This is the callee in a function, and the interpreter's slots in on-stack replacement. */
  static final int CALLEE = 3;

  static final int FRAME_SLOTS = 3;
  static final int CALL_BUDGET = 4;
  static final int FIRST_ARGUMENT = 6;

  /** Holds the index of the running instruction, in case that throws. */
  final int position;

  /** Holds the exception, if any, for which the code is leaving to the interpreter. */
  final int reason;

  /** Holds a value that one instruction needs twice. */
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

  /** Lets a parameter stay in the JVM local of its argument for as long as it is an object. */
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

  /** An upper estimate of the Java stack that one call takes, with a few helpers' frames. */
  static int stackBytes(Region region) {
    return 256 + 32 * region.variableCount();
  }
}
