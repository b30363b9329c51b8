package dev.pbc.runtime.bytecode;

/** Where a variable lives. A variable operand is its index times four, plus its space's ordinal. */
public enum VariableSpace {
  LOCAL,
  CAPTURE,
  GLOBAL;

  private static final VariableSpace[] ALL = values();

  public int operand(int index) {
    return index << 2 | ordinal();
  }

  public static boolean isValid(int operand) {
    return operand >= 0 && (operand & 3) < ALL.length;
  }

  public static VariableSpace of(int operand) {
    return ALL[operand & 3];
  }

  public static int index(int operand) {
    return operand >>> 2;
  }
}
