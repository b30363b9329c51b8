package dev.pbc.vm.register;

/**
 * A translated function. A frame holds the globals (at the top level only), then the locals, then
 * the operand stack.
 *
 * @param instructions in the order of the bytecode, so that a loop is a range of them
 * @param callCost the steps that a call is charged
 * @param depthCost how much of the depth limit a call takes
 */
public record RegisterCode(
    Instruction entry,
    Instruction[] instructions,
    int localBase,
    int stackBase,
    int frameSize,
    int callCost,
    int depthCost) {

  /**
   * Straight code is not charged as it runs, so a call or a round of a loop pays one more step for
   * each so many instructions that it may run. That keeps a step short however long the code is.
   */
  static final int INSTRUCTIONS_PER_STEP = 64;

  /** Likewise a large frame counts as several calls, so that the depth limit bounds memory. */
  static final int SLOTS_PER_DEPTH = 128;
}
