package dev.pbc.vm.jit.support;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.Tagged;

/**
 * What compiled code calls in place of a builtin that has an {@link Intrinsic}. A {@code long}
 * named "tagged" is a {@link Tagged} number. A method declines by returning {@link Tagged#NONE}.
 */
public final class Intrinsics {
  /** Every double below this in size has its whole part in a {@code long}. */
  private static final double LONG_RANGE = 0x1p62;

  private Intrinsics() {}

  public static long size(Table table) {
    return table.size();
  }

  public static long size(Sequence sequence) {
    return sequence.size();
  }

  public static long size(Str text) {
    return text.length();
  }

  public static Object push(Meter meter, Table table, Object value) {
    table.append(meter, value);
    return Nil.NIL;
  }

  public static Object push(Meter meter, Table table, long tagged) {
    table.appendTagged(meter, tagged);
    return Nil.NIL;
  }

  public static Sequence add(Meter meter, Sequence sequence, Object value) {
    sequence.append(meter, value);
    return sequence;
  }

  public static Sequence add(Meter meter, Sequence sequence, long tagged) {
    sequence.addTagged(meter, tagged);
    return sequence;
  }

  public static double floor(double number) {
    return Math.floor(number);
  }

  public static double floor(long tagged) {
    return Math.floor(Tagged.toDouble(tagged));
  }

  public static double ceil(double number) {
    return Math.ceil(number);
  }

  public static double ceil(long tagged) {
    return Math.ceil(Tagged.toDouble(tagged));
  }

  public static double sqrt(double number) {
    return Math.sqrt(number);
  }

  public static double sqrt(long tagged) {
    return Math.sqrt(Tagged.toDouble(tagged));
  }

  public static long same(long integer) {
    return integer;
  }

  public static long truncate(double number) {
    return Math.abs(number) < LONG_RANGE ? (long) number : Tagged.NONE;
  }

  public static long truncate(long tagged) {
    return truncate(Tagged.toDouble(tagged));
  }

  public static long floorToInteger(double number) {
    return truncate(Math.floor(number));
  }

  public static long floorToInteger(long tagged) {
    return floorToInteger(Tagged.toDouble(tagged));
  }

  public static long ceilToInteger(double number) {
    return truncate(Math.ceil(number));
  }

  public static long ceilToInteger(long tagged) {
    return ceilToInteger(Tagged.toDouble(tagged));
  }

  public static long absInteger(long integer) {
    return integer == Long.MIN_VALUE ? Tagged.NONE : Math.abs(integer);
  }

  public static double abs(double number) {
    return Math.abs(number);
  }

  public static long abs(long tagged) {
    return Tagged.isSmall(tagged)
        ? TaggedArithmetic.ifSmall(Math.abs(tagged))
        : Tagged.ofDouble(Math.abs(Tagged.asDouble(tagged)));
  }

  public static long minInteger(long first, long second) {
    return Math.min(first, second);
  }

  public static long maxInteger(long first, long second) {
    return Math.max(first, second);
  }

  public static long min(long firstTagged, long secondTagged) {
    double first = Tagged.toDouble(firstTagged);
    double second = Tagged.toDouble(secondTagged);
    return first <= second ? firstTagged : first > second ? secondTagged : Tagged.NONE;
  }

  public static long max(long firstTagged, long secondTagged) {
    double first = Tagged.toDouble(firstTagged);
    double second = Tagged.toDouble(secondTagged);
    return first >= second ? firstTagged : first < second ? secondTagged : Tagged.NONE;
  }

  public static long quotient(long dividend, long divisor) {
    return divisor > 0 ? dividend / divisor : Tagged.NONE;
  }

  public static long and(long first, long second) {
    return first & second;
  }

  public static long or(long first, long second) {
    return first | second;
  }

  public static long xor(long first, long second) {
    return first ^ second;
  }
}
