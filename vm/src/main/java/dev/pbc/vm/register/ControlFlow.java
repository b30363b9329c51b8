package dev.pbc.vm.register;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Operand;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Which instructions of a function are jumped to, and which handler covers each. */
final class ControlFlow {
  private final BitSet targets = new BitSet();
  private final @Nullable Handler[] handlers;

  ControlFlow(FunctionDefinition function) {
    Code code = function.code();
    for (int at = 0; at < code.length(); at++) {
      if (code.opcodes()[at].operand() == Operand.TARGET) {
        targets.set(code.operands()[at]);
      }
    }
    handlers = new Handler[code.length()];
    // Handlers may overlap, so each jumps over what earlier ones have covered.
    int[] skips = new int[code.length() + 1];
    for (Handler handler : function.handlers()) {
      targets.set(handler.target());
      for (int at = uncovered(skips, handler.start());
          at < handler.end();
          at = uncovered(skips, at)) {
        handlers[at] = handler;
        skips[at] = 1;
      }
    }
  }

  /** Follows the skips to an instruction that has none, and doubles them on the way. */
  private static int uncovered(int[] skips, int from) {
    int at = from;
    while (skips[at] != 0) {
      skips[at] += skips[at + skips[at]];
      at += skips[at];
    }
    return at;
  }

  boolean isTarget(int instruction) {
    return targets.get(instruction);
  }

  int targetCount() {
    return targets.cardinality();
  }

  @Nullable Handler handler(int instruction) {
    return handlers[instruction];
  }
}
