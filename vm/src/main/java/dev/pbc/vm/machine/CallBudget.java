package dev.pbc.vm.machine;

import dev.pbc.vm.ops.PinStack;

/**
 * How much deeper calls may go. It is one {@code long} that each call passes to the next. The low
 * half is what is left of the script's depth limit, and the high half is the Java stack, in bytes,
 * that compiled code may still use. A call subtracts both costs at once, and one test tells whether
 * either has run out.
 */
public final class CallBudget {
  /** The Java stack that it takes to get from Java code into an interpreter and out again. */
  public static final long INTERPRETER = of(0, 1536);

  /**
   * The Java stack that is held back until recursion has used up the rest. Calls then go on in heap
   * frames, and the reserve lets the hot loops down there run compiled all the same.
   */
  public static final long RESERVE = of(0, 32 * 1024);

  /** The sign bits of both halves. */
  private static final long EXHAUSTED = 0x8000_0000_8000_0000L;

  /** With less Java stack than this left, the interpreter does not enter compiled code. */
  private static final int MIN_TO_ENTER = 16 * 1024;

  private CallBudget() {}

  public static long of(int depth, int javaBytes) {
    return (long) javaBytes << 32 | depth;
  }

  public static boolean fits(long callBudget, long cost) {
    return ((callBudget - cost) & EXHAUSTED) == 0;
  }

  public static int depth(long callBudget) {
    return (int) callBudget;
  }

  public static boolean allowsCompiledCode(long callBudget) {
    return (int) (callBudget >> 32) > MIN_TO_ENTER;
  }

  /** The {@link PinStack#scope} of an instruction that runs with this budget, under a handler. */
  public static long pinScope(long callBudget, int handler) {
    return PinStack.scope(depth(callBudget), handler);
  }
}
