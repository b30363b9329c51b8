package dev.pbc.vm.jit.codegen;

import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.Representation;

/**
 * The JVM locals of a compiled region: a few fixed ones, and then one for each representation of
 * each variable.
 */
final class Locals {
  static final int THIS = 0;
  static final int MACHINE = 1;

  /**
   * The running closure. In a function it overwrites the parameter that holds the caller's closure,
   * which is not needed.
   */
  static final int CLOSURE = 2;

  /**
   * In a function this local is the callee. In code for on-stack replacement it holds the
   * interpreter's slots.
   */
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

  /**
   * Lets a parameter stay in the JVM local in which its argument arrives, for as long as it is an
   * object.
   */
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

  /**
   * An upper estimate of the Java stack that one call takes: a frame with every local, and the
   * frames of a few helpers.
   */
  static int stackBytes(Region region) {
    return 256 + 32 * region.variableCount();
  }
}
