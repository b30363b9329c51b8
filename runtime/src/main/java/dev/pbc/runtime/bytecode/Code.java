package dev.pbc.runtime.bytecode;

/**
 * The instructions of a function, as parallel arrays that are never changed. An instruction has at
 * most one single operand and one list of operands; see {@link Opcode}.
 *
 * @param operands 0 for an instruction without one. A jump's operand is the index of its target.
 * @param lists {@link #NO_LIST} for an instruction without one
 * @param lines 0 if the instruction cannot fail, or if positions were stripped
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
