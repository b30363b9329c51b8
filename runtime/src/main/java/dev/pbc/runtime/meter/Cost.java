package dev.pbc.runtime.meter;

import dev.pbc.runtime.error.ScriptError;
import java.math.BigDecimal;

/** The price list, in bytes: what a 64-bit JVM with compressed references needs, rounded up. */
public final class Cost {
  /** A string, table, list, closure, instance or table's key index, with its array's header. */
  public static final int OBJECT = 48;

  /**
   * A slot that holds a value. Its price includes a boxed integer or double, since those are not
   * charged.
   */
  public static final int SLOT = 24;

  /** A slot in a short-lived array of values that exist already. */
  public static final int REFERENCE = 4;

  /** What a table entry needs beyond its value: the key's slot and its share of the buckets. */
  public static final int KEY = 48;

  /** A captured variable, including the upvalue that it may live in. */
  public static final int CAPTURE = 40;

  /** A native function that is made while a script runs, with its body and its signature. */
  public static final int NATIVE_FUNCTION = 4 * OBJECT;

  /** An exception from the host, with a Java stack trace of the JVM's default maximum length. */
  public static final int JAVA_EXCEPTION = 32 << 10;

  /**
   * A decimal with at most {@link #SHORT_DECIMAL_DIGITS} digits, which fit in one of its fields.
   */
  public static final int SHORT_DECIMAL = 48;

  public static final int SHORT_DECIMAL_DIGITS = 18;

  /** A decimal whose digits are in a {@code BigInteger}. */
  private static final int LONG_DECIMAL = 112;

  /** Creating, throwing and catching an error takes about as long as this many steps. */
  public static final int STEPS_PER_CATCH = 16;

  /** An error without its text and its trace. */
  private static final int ERROR = 192;

  /** One slot of an error's trace. The entry itself is shared, and belongs to the program. */
  private static final int TRACE_ENTRY = 6;

  private Cost() {}

  public static int of(BigDecimal decimal) {
    return decimal.precision() <= SHORT_DECIMAL_DIGITS ? SHORT_DECIMAL : LONG_DECIMAL;
  }

  /** A caught error with its message, hint and trace, but without its cause. */
  public static long of(ScriptError error) {
    long characters =
        error.getMessage().length()
            + (error.hintSubject() instanceof String hint ? (long) hint.length() : 0);
    return ERROR + Character.BYTES * characters + (long) TRACE_ENTRY * error.traceLength();
  }
}
