package dev.pbc.runtime.bytecode.verify;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.unverifiable;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import java.util.Arrays;
import java.util.List;

/** Checks the handlers of a function. */
final class HandlerVerifier {
  /** A tail call gives up the frame, and so keeps less than even a handler at depth 0 needs. */
  private static final int NO_FRAME = -1;

  private HandlerVerifier() {}

  /** A handler lies after the code that it covers, so errors cannot make an uncharged loop. */
  static void checkRanges(FunctionDefinition function) {
    int length = function.code().length();
    for (Handler handler : function.handlers()) {
      if (handler.start() < 0 || handler.start() >= handler.end() || handler.target() >= length) {
        throw unverifiable(function, "a handler is empty or out of range");
      }
      if (handler.target() < handler.end()) {
        throw unverifiable(function, "a handler goes backwards");
      }
      if (handler.stackDepth() < 0 || handler.stackDepth() >= length) {
        throw unverifiable(function, "a handler's stack depth is out of range");
      }
    }
  }

  /**
   * No covered instruction may touch the values that its handler keeps. Handlers may overlap, so
   * walking each one's range would be quadratic. Instead one sweep keeps the instructions that cut
   * deeper than all later ones so far; the first of those within a range is its deepest cut.
   */
  static void checkCoveredCode(FunctionDefinition function, int[] depths) {
    List<Handler> handlers = function.handlers();
    int[] firstEndingAt = new int[depths.length];
    int[] nextEndingThere = new int[handlers.size()];
    Arrays.fill(firstEndingAt, -1);
    for (int i = 0; i < handlers.size(); i++) {
      int last = handlers.get(i).end() - 1;
      nextEndingThere[i] = firstEndingAt[last];
      firstEndingAt[last] = i;
    }
    int[] kept = new int[depths.length];
    int[] cuts = new int[depths.length];
    int cutCount = 0;
    for (int at = 0; at < depths.length; at++) {
      Opcode opcode = function.code().opcodes()[at];
      boolean tail = opcode == Opcode.TAIL_CALL || opcode == Opcode.TAIL_APPLY;
      kept[at] = tail ? NO_FRAME : depths[at] - function.code().pops(at);
      while (cutCount > 0 && kept[cuts[cutCount - 1]] >= kept[at]) {
        cutCount--;
      }
      cuts[cutCount++] = at;
      for (int i = firstEndingAt[at]; i >= 0; i = nextEndingThere[i]) {
        Handler handler = handlers.get(i);
        int found = Arrays.binarySearch(cuts, 0, cutCount, handler.start());
        int deepest = cuts[found >= 0 ? found : -found - 1];
        if (kept[deepest] == NO_FRAME) {
          throw unverifiable(function, deepest, "is covered by a handler");
        }
        if (kept[deepest] < handler.stackDepth()) {
          throw unverifiable(function, deepest, "pops values that its handler keeps");
        }
      }
    }
  }
}
