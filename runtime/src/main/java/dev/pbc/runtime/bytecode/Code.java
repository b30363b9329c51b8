package dev.pbc.runtime.bytecode;

/**
 * The instructions of a function, as parallel arrays that nothing changes. An instruction has at
 * most one single operand and one list; see {@link Opcode}.
 *
 * @param operands 0 where there is none; a jump's is the index of its target
 * @param lists {@link #NO_LIST} where there is none
 * @param lines 0 where the instruction cannot fail, or positions were stripped
 */
public record Code(Opcode[] opcodes, int[] operands, int[][] lists, int[] lines, int[] columns) {
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final int[] NO_LIST = {};

  public int length() {
    return opcodes.length;
  }

  /** How many values an instruction takes off the stack. */
  public int pops(int index) {
    return opcodes[index].pops(operands[index], lists[index].length);
  }

  /** The variable operands of an instruction. */
  public int[] variables(int index) {
    if (opcodes[index].operand() == Operand.VARIABLE) {
      return new int[] {operands[index]};
    }
    return opcodes[index].list() == Operand.VARIABLE ? lists[index] : NO_LIST;
  }
}
