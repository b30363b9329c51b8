package dev.pbc.vm.jit.support;

import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.machine.Calls;
import dev.pbc.vm.ops.Operators;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import org.jspecify.annotations.Nullable;

/** The checks that protect speculation. A guard throws if it fails, so it needs no branch. */
public final class Guards {
  /** It is always caught by the compiled method in which it is thrown. */
  private static final class Signal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Signal() {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }

  /** Thrown when a speculation was wrong. The code is then deoptimised. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no trace and no state.
  public static final RuntimeException FAILED = new Signal();

  /**
   * Thrown when a variable is unset, or holds no function. The code is kept, and the interpreter
   * runs the instruction to raise the error.
   */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final RuntimeException UNSET = new Signal();

  private Guards() {}

  /** Whether compiled code stopped at an instruction because a speculation was wrong. */
  static boolean guardFailed(@Nullable Throwable reason, Instruction at) {
    // Overflow is checked with Math's exact methods, which HotSpot turns into a single jump.
    return reason == FAILED
        || (reason instanceof ArithmeticException
            && (at.opcode == RegisterOpcode.BINARY || at.opcode == RegisterOpcode.UNARY));
  }

  /** Returns what the instruction itself threw, or null if a guard stopped it before it ran. */
  static @Nullable Throwable failure(@Nullable Throwable reason, Instruction at) {
    return reason == UNSET || guardFailed(reason, at) ? null : reason;
  }

  public static Object isSet(@Nullable Object value) {
    if (value == null) {
      throw UNSET;
    }
    return value;
  }

  public static long isLong(@Nullable Object value) {
    if (value instanceof Long integer) {
      return integer;
    }
    throw FAILED;
  }

  public static double isDouble(@Nullable Object value) {
    if (value instanceof Double real) {
      return real;
    }
    throw FAILED;
  }

  public static double isNumber(Object value) {
    return value instanceof Long integer ? (double) integer.longValue() : isDouble(value);
  }

  public static Str isText(Object value) {
    if (value instanceof Str text) {
      return text;
    }
    throw FAILED;
  }

  public static RangeCursor isRange(Object value) {
    if (value instanceof RangeCursor range) {
      return range;
    }
    throw FAILED;
  }

  private static void that(boolean holds) {
    if (!holds) {
      throw FAILED;
    }
  }

  public static long divide(long left, long right) {
    that(Operators.isPlainDivision(left, right));
    return left / right;
  }

  public static double divide(double left, double right) {
    that(right != 0);
    return left / right;
  }

  public static long remainder(long left, long right) {
    that(Operators.isPlainRemainder(left, right));
    return left % right;
  }

  public static long shiftLeft(long value, long count) {
    that(Operators.isPlainLeftShift(count));
    return value << count;
  }

  public static long shiftRight(long value, long count) {
    that(Operators.isPlainRightShift(value, count));
    return value >> count;
  }

  /** Checks for a table that is a bare array and has the index. */
  public static Table isArray(Object container, long index) {
    if (container instanceof Table table && table.isArrayIndex(index)) {
      return table;
    }
    throw FAILED;
  }

  public static Sequence isSequence(Object container, long index) {
    if (container instanceof Sequence sequence && sequence.hasIndex(index)) {
      return sequence;
    }
    throw FAILED;
  }

  /** Checks for a table that still has the keys of one particular literal. */
  public static Table isRecord(Object container, KeyIndex keys) {
    if (container instanceof Table table && table.hasKeys(keys)) {
      return table;
    }
    throw FAILED;
  }

  public static Table isUnshared(Table table) {
    that(table.isUnshared());
    return table;
  }

  /** Checks for a native function whose body has this arity and accepts so many arguments. */
  public static NativeFunction isNative(Object callee, int arity, int argumentCount) {
    if (callee instanceof NativeFunction function
        && function.arity() == arity
        && (argumentCount == arity || function.takesDirectly(argumentCount))) {
      return function;
    }
    throw FAILED;
  }

  /** {@code SELECT_BY_TYPE}, with a guard that the receiver selects the expected candidate. */
  public static Object select(
      int candidate, int expected, @Nullable Object typed, @Nullable Object fallback) {
    that(candidate == expected);
    return function(typed != null ? typed : fallback);
  }

  /** {@code SELECT_BY_TYPE} for any receiver. The indexes locate the candidates' values. */
  public static Object select(int candidate, @Nullable Object[] values, int[] locations) {
    Object typed = values[locations[candidate]];
    return function(typed != null ? typed : values[locations[locations.length - 1]]);
  }

  private static Object function(@Nullable Object found) {
    if (found == null || !Calls.isFunction(found)) {
      throw UNSET;
    }
    return found;
  }
}
