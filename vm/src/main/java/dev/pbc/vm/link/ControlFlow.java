package dev.pbc.vm.link;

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
    BitSet covered = new BitSet();
    for (Handler handler : function.handlers()) {
      targets.set(handler.target());
      int at = covered.nextClearBit(handler.start());
      for (; at < handler.end(); at = covered.nextClearBit(at)) {
        handlers[at] = handler;
        covered.set(at);
      }
    }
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
