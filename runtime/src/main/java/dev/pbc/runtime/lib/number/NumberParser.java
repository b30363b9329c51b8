package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers from text, in linear time. The result is an integer unless the text has a point or
 * an exponent, or the value does not fit.
 */
public final class NumberParser {
  /** The length of {@code -9223372036854775808}. */
  private static final int MAX_INTEGER_LENGTH = 20;

  private static final int CHARACTERS_PER_STEP = 8;

  private NumberParser() {}

  /** A decimal number whose form the caller has checked: sign, digits, point, exponent. */
  public static Object literal(String text) {
    boolean negative = text.charAt(0) == '-';
    // The digits are summed as a negative number, because the most negative long has no positive
    // counterpart.
    long sum = 0;
    for (int at = skipSign(text, 0); at < text.length(); at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9 || sum < (Long.MIN_VALUE + digit) / 10) {
        return Double.parseDouble(text);
      }
      sum = sum * 10 - digit;
    }
    return negative ? Long.valueOf(sum) : Arithmetic.negate(sum);
  }

  /** Digits of radix 2, 8 or 16 that the caller has checked, without sign or prefix. */
  public static Object literal(String digits, int radix) {
    Object value = 0L;
    for (int at = 0; at < digits.length(); at++) {
      long digit = Character.digit(digits.charAt(at), radix);
      value = Arithmetic.sum(Arithmetic.product(value, (long) radix), digit);
    }
    return value;
  }

  /** The longest number after leading white space, as 12 in {@code " 12abc"}, or null. */
  public static @Nullable Object prefix(Meter meter, Str string) {
    long digits = fewDigits(string);
    if (digits >= 0) {
      return digits;
    }
    String text = numericStart(meter, string);
    int start = skipSpace(text, 0);
    int end = numberEnd(text, start);
    return end == start ? null : charged(meter, text, literal(text.substring(start, end)));
  }

  /** The number that is the whole text but for white space around it, or null. */
  public static @Nullable Object numeric(Meter meter, Str string) {
    long digits = fewDigits(string);
    if (digits >= 0) {
      return digits;
    }
    String text = numericStart(meter, string);
    int start = skipSpace(text, 0);
    int end = numberEnd(text, start);
    boolean whole = end > start && skipSpace(text, end) == text.length();
    return whole ? charged(meter, text, literal(text.substring(start, end))) : null;
  }

  /** The value of a string that is nothing but digits, too few to cost a step; otherwise -1. */
  private static long fewDigits(Str string) {
    int length = string.length();
    long value = length == 0 || length >= CHARACTERS_PER_STEP ? -1 : 0;
    for (int at = 0; at < length && value >= 0; at++) {
      int digit = string.codePointAt(at) - '0';
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
    }
    return value;
  }

  /** As {@link #plainDecimal(String)}, for a script's string. */
  public static @Nullable Object plainDecimal(Meter meter, Str string) {
    String text = numericStart(meter, string);
    Object number = plainDecimal(text);
    return number == null ? null : charged(meter, text, number);
  }

  /**
   * Returns the start of a string, up to and including the first character that cannot be part of a
   * number. The rest cannot affect the number, and may be too long to copy.
   */
  public static String numericStart(Meter meter, Str string) {
    int end = 0;
    while (end < string.length() && mayBeInNumber(string.codePointAt(end))) {
      end++;
    }
    meter.step(end / CHARACTERS_PER_STEP);
    return string.prefix(meter, Math.min(end + 1, string.length()));
  }

  private static boolean mayBeInNumber(int c) {
    return (c >= '+' && c <= '9') || c <= ' ' || c == 'e' || c == 'E';
  }

  /**
   * Charges for parsing a double, which may have needed exact arithmetic. That work is bounded,
   * because only a limited number of digits matter, so it is safe to charge afterwards.
   */
  private static Object charged(Meter meter, String text, Object number) {
    if (number instanceof Double real) {
      boolean plain =
          text.length() <= DecimalDigits.SAFE_DIGITS
              && text.indexOf('e') < 0
              && text.indexOf('E') < 0;
      if (plain) {
        meter.step(1);
      } else {
        DecimalDigits.chargeExact(
            meter,
            Math.abs(Math.getExponent(real)) / 4
                + 4 * Math.min(text.length(), Rounding.MAX_PLACES));
      }
    }
    return number;
  }

  /** The number that is the whole text, if that is {@code -?digits(.digits)?}, or null. */
  public static @Nullable Object plainDecimal(String text) {
    int start = charAt(text, 0) == '-' ? 1 : 0;
    int end = skipDigits(text, start);
    if (end > start && charAt(text, end) == '.' && isDigit(charAt(text, end + 1))) {
      end = skipDigits(text, end + 1);
    }
    return end > start && end == text.length() ? literal(text) : null;
  }

  /** The integer that prints as exactly this text (not {@code 05}, {@code -0}), or null. */
  public static @Nullable Long canonicalInteger(String text) {
    int start = charAt(text, 0) == '-' ? 1 : 0;
    char first = charAt(text, start);
    if (!isDigit(first)
        || text.length() > MAX_INTEGER_LENGTH
        || (first == '0' && text.length() > 1)
        || skipDigits(text, start) < text.length()) {
      return null;
    }
    return literal(text) instanceof Long integer ? integer : null;
  }

  /** Where the number at {@code start} ends, which is {@code start} if there is none. */
  private static int numberEnd(String text, int start) {
    int first = skipSign(text, start);
    int end = skipDigits(text, first);
    if (charAt(text, end) == '.' && (end > first || isDigit(charAt(text, end + 1)))) {
      end = skipDigits(text, end + 1);
    }
    if (end == first) {
      return start;
    }
    if (charAt(text, end) == 'e' || charAt(text, end) == 'E') {
      int exponent = skipSign(text, end + 1);
      if (isDigit(charAt(text, exponent))) {
        return skipDigits(text, exponent);
      }
    }
    return end;
  }

  private static int skipSign(String text, int at) {
    return charAt(text, at) == '-' || charAt(text, at) == '+' ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (isDigit(charAt(text, at))) {
      at++;
    }
    return at;
  }

  private static int skipSpace(String text, int from) {
    int at = from;
    while (charAt(text, at) == ' ' || (charAt(text, at) >= '\t' && charAt(text, at) <= '\r')) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static char charAt(String text, int at) {
    return at < text.length() ? text.charAt(at) : '\0';
  }
}
