package dev.pbc.runtime.bytecode.verify;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.unverifiable;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import java.util.Arrays;

/**
 * Finds the depth of the operand stack before each instruction. One pass in order is enough,
 * because every instruction but the first must be reachable from an earlier one.
 */
public final class StackDepths {
  private static final int UNREACHED = -1;

  private StackDepths() {}

  /**
   * The depths of a function whose operands and handlers are in range.
   *
   * @throws InvalidProgramException if the code breaks a rule of the stack
   */
  public static int[] of(FunctionDefinition function) {
    Code code = function.code();
    int[] depths = new int[code.length()];
    Arrays.fill(depths, UNREACHED);
    depths[0] = 0;
    for (Handler handler : function.handlers()) {
      reach(function, depths, handler.target(), handler.stackDepth() + 1);
    }
    for (int at = 0; at < depths.length; at++) {
      if (depths[at] == UNREACHED) {
        throw unverifiable(function, at, "is not reached from an earlier instruction");
      }
      Opcode opcode = code.opcodes()[at];
      int rest = depths[at] - code.pops(at);
      if (rest < 0) {
        throw unverifiable(function, at, "pops more values than the stack holds");
      }
      if (opcode.operand() == Operand.TARGET) {
        reach(function, depths, code.operands()[at], rest);
      }
      if (opcode.continues()) {
        if (at + 1 == depths.length) {
          throw unverifiable(function, at, "falls off the end of the code");
        }
        reach(function, depths, at + 1, rest + opcode.pushes());
      } else if (rest > 0 && opcode != Opcode.JUMP && opcode != Opcode.RETHROW) {
        throw unverifiable(function, at, "leaves values on the stack");
      }
    }
    return depths;
  }

  private static void reach(FunctionDefinition function, int[] depths, int at, int depth) {
    if (depths[at] != UNREACHED && depths[at] != depth) {
      throw unverifiable(
          function, at, "is reached with stack depths " + depths[at] + " and " + depth);
    }
    depths[at] = depth;
  }
}
