package dev.pbc.runtime.bytecode;

import java.util.List;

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
   * A local or a capture. A call starts with a fresh cell in each local that is one.
   *
   * @param name for errors and named arguments; empty for a temporary
   */
  public record Slot(String name, boolean upvalue) {}

  /**
   * On a script error in the instructions from {@code start} to just before {@code end}: cut the
   * stack to {@code stackDepth}, push the error, and go on at {@code target}.
   */
  public record Handler(int start, int end, int target, int stackDepth) {}
}
