package dev.pbc.vm.machine;

/**
 * How much deeper calls may go, as one {@code long} that is passed from call to call: the script's
 * depth limit in the low half, and Java stack bytes for compiled code in the high half. A call
 * subtracts both costs at once, and one test tells whether either has run out.
 */
public final class CallBudget {
  /** The sign bits of both halves. */
  private static final long EXHAUSTED = 0x8000_0000_8000_0000L;

  /** The Java stack that it takes to get from compiled code into the interpreter and out again. */
  static final long INTERPRETER = of(0, 1536);

  /** With less Java stack than this left, the interpreter does not enter compiled code. */
  private static final int RESERVE = 16 * 1024;

  private CallBudget() {}

  public static long of(int depth, int javaBytes) {
    return (long) javaBytes << 32 | depth;
  }

  public static boolean fits(long callBudget, long cost) {
    return ((callBudget - cost) & EXHAUSTED) == 0;
  }

  static int depth(long callBudget) {
    return (int) callBudget;
  }

  static boolean allowsCompiledCode(long callBudget) {
    return (int) (callBudget >> 32) > RESERVE;
  }
}
