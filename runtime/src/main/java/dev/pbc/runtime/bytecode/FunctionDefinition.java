package dev.pbc.runtime.bytecode;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled function.
 *
 * @param name empty for an anonymous function and for the top level
 * @param parameterCount the parameters are the first locals
 * @param requiredCount how many need an argument; the others are unset if they get none
 * @param rejectsExtra whether further arguments are an error, or dropped
 * @param ownerClass the class whose access rights the code has, or {@link #NO_CLASS}
 * @param handlers the first that covers an instruction applies
 */
public record FunctionDefinition(
    String name,
    int parameterCount,
    int requiredCount,
    boolean rejectsExtra,
    int ownerClass,
    List<Slot> locals,
    List<Slot> captures,
    int maxStack,
    Code code,
    List<Handler> handlers) {

  public static final int NO_CLASS = -1;

  /**
   * The declaration of a local or a capture.
   *
   * @param name used in errors and by named arguments; empty for a temporary
   * @param upvalue whether the variable lives in an upvalue, which closures share. Each call
   *     creates a fresh upvalue for each such local.
   */
  public record Slot(String name, boolean upvalue) {}

  /**
   * Covers the instructions from {@code start} to just before {@code end}. If one of them raises a
   * script error, the machine cuts the stack to {@code stackDepth}, pushes the error, and goes on
   * at {@code target}.
   */
  public record Handler(int start, int end, int target, int stackDepth) {}

  /** The instructions that a jump or a handler leads to. */
  public BitSet jumpTargets() {
    BitSet targets = new BitSet();
    for (int at = 0; at < code.length(); at++) {
      if (code.opcodes()[at].operand() == Operand.TARGET) {
        targets.set(code.operands()[at]);
      }
    }
    for (Handler handler : handlers) {
      targets.set(handler.target());
    }
    return targets;
  }

  /** For each instruction, the first handler that covers it, or null. */
  public @Nullable Handler[] handlersByInstruction() {
    @Nullable Handler[] covering = new Handler[code.length()];
    // Handlers may overlap. To keep the work linear, each skips what the earlier ones have covered.
    int[] skips = new int[code.length() + 1];
    for (Handler handler : handlers) {
      for (int at = uncovered(skips, handler.start());
          at < handler.end();
          at = uncovered(skips, at)) {
        covering[at] = handler;
        skips[at] = 1;
      }
    }
    return covering;
  }

  /** Follows the skips to an uncovered instruction, and lengthens them as union-find does. */
  private static int uncovered(int[] skips, int from) {
    int at = from;
    while (skips[at] != 0) {
      skips[at] += skips[at + skips[at]];
      at += skips[at];
    }
    return at;
  }
}
