package dev.pbc.runtime.bytecode.verify;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.unverifiable;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import java.util.Arrays;
import java.util.List;

/** Checks the handlers of a function. */
final class HandlerVerifier {
  /** The depth that a tail call keeps. It gives up the whole frame, so no handler may cover it. */
  private static final int NO_FRAME = -1;

  private HandlerVerifier() {}

  /** A handler must lie after the code that it covers, or errors could form an uncharged loop. */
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
   * Checks that no covered instruction pops a value that its handler keeps. Handlers may overlap,
   * so scanning the range of each would be quadratic. Instead one sweep keeps a monotonic stack:
   * the instructions that pop deeper than every later one so far. The first of those within a
   * handler's range is the one that pops deepest.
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
