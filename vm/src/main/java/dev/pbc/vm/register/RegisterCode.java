package dev.pbc.vm.register;

import java.util.BitSet;

/**
 * A linked function. Its frame holds the globals (at the top level only), then the locals, and then
 * a slot for each position of the operand stack.
 *
 * @param instructions in the order of the bytecode, so that a loop is a range of them
 * @param handlerEntries the first instruction of each handler, by the handler's bytecode target
 */
public record RegisterCode(
    Instruction entry,
    Instruction[] instructions,
    Instruction[] handlerEntries,
    int localBase,
    int stackBase,
    int frameSize) {

  /**
   * The indexes of the instructions at which two paths meet, in a range that is entered at {@code
   * first}. Paths that lead to a handler do not count.
   */
  public BitSet joins(int first, int last) {
    BitSet reached = new BitSet();
    BitSet joins = new BitSet();
    reached.set(first);
    for (int index = first; index <= last; index++) {
      Instruction instruction = instructions[index];
      if (instruction.continues()) {
        reach(instruction.next.index, reached, joins);
      }
      if (instruction.branches()) {
        reach(instruction.jump.index, reached, joins);
      }
    }
    return joins;
  }

  private static void reach(int index, BitSet reached, BitSet joins) {
    joins.set(index, reached.get(index));
    reached.set(index);
  }
}
