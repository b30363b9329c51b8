package dev.pbc.runtime.lib.number;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers from text, in linear time. The result is an integer unless the text has a point or
 * an exponent, or the value does not fit.
 */
public final class NumberParser {
  /** The most characters for {@link #shortFraction}. */
  public static final int MAX_SHORT_LENGTH = DecimalDigits.SAFE_DIGITS;

  /** The length of {@code -9223372036854775808}. */
  private static final int MAX_INTEGER_LENGTH = 20;

  private static final int CHARACTERS_PER_STEP = 8;
  private static final int STEPS_PER_DECIMAL = 4;

  /** An integer with more bits than this is too large for either kind of real. */
  private static final int MAX_BITS = 21_000;

  /** So many digits cannot overflow. */
  private static final int SAFE_INTEGER_LENGTH = 18;

  private NumberParser() {}

  /**
   * A number in base ten whose form the caller has checked: sign, digits, point, exponent.
   *
   * @throws ScriptError if it is too large for a decimal
   */
  public static Object literal(String text, NumberMode mode) {
    Long integer = integer(text);
    if (integer != null) {
      return integer;
    }
    return mode == NumberMode.DECIMAL
        ? Decimals.parse(Meter.unlimited(), text)
        : (Object) Double.parseDouble(text);
  }

  /** As {@link #literal(String, NumberMode)}, while a script runs. */
  public static Object literal(Run run, String text) {
    Long integer = integer(text);
    if (integer != null) {
      return integer;
    }
    long digits = digitsOfShortFraction(text);
    if (digits != 0) {
      return shortFraction(run, digits, text.length() - 1 - text.indexOf('.'));
    } else if (run.isDecimal()) {
      run.step(STEPS_PER_DECIMAL);
      return Decimals.parse(run, text);
    }
    return charged(run, text, Double.parseDouble(text));
  }

  /** The number of a text with a point, from its digits. The text must be short, and not zero. */
  public static Object shortFraction(Run run, long digits, int places) {
    if (run.isDecimal()) {
      run.step(STEPS_PER_DECIMAL);
      return Decimals.of(run, BigDecimal.valueOf(digits, places));
    }
    run.step(1);
    // Both operands are exact doubles, so their quotient is rounded correctly.
    return digits / DecimalDigits.TEN_TO[places];
  }

  /** The signed digits of a short number with a point, such as a price. It is 0 for any other. */
  private static long digitsOfShortFraction(String text) {
    if (text.length() > MAX_SHORT_LENGTH || text.indexOf('.') < 0) {
      return 0;
    }
    long digits = 0;
    for (int at = skipSign(text, 0); at < text.length(); at++) {
      char c = text.charAt(at);
      if (c > '9') {
        return 0;
      }
      digits = c == '.' ? digits : digits * 10 + c - '0';
    }
    return text.charAt(0) == '-' ? -digits : digits;
  }

  /** The value of a sign and digits; null for any other text, and if it does not fit. */
  public static @Nullable Long integer(String text) {
    // The digits are summed as a negative number, because the most negative long has no positive
    // counterpart.
    long sum = 0;
    for (int at = skipSign(text, 0); at < text.length(); at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0
          || digit > 9
          || (at >= SAFE_INTEGER_LENGTH && sum < (Long.MIN_VALUE + digit) / 10)) {
        return null;
      }
      sum = sum * 10 - digit;
    }
    if (text.charAt(0) == '-') {
      return sum;
    }
    return sum == Long.MIN_VALUE ? null : -sum;
  }

  /** As above, for digits of radix 2, 8 or 16 without sign or prefix. */
  public static Object literal(String digits, int radix, NumberMode mode) {
    BigInteger exact = BigInteger.ZERO;
    double rounded = 0;
    for (int at = 0; at < digits.length() && exact.bitLength() <= MAX_BITS; at++) {
      int digit = Character.digit(digits.charAt(at), radix);
      // Once it has overflowed, a double is rounded at each digit, as PHP does it.
      rounded = (exact.bitLength() < Long.SIZE ? exact.doubleValue() : rounded) * radix + digit;
      exact = exact.multiply(BigInteger.valueOf(radix)).add(BigInteger.valueOf(digit));
    }
    if (exact.bitLength() < Long.SIZE) {
      return exact.longValue();
    }
    return mode == NumberMode.DECIMAL
        ? Decimals.of(Meter.unlimited(), new BigDecimal(exact))
        : (Object) rounded;
  }

  /** The longest number after leading white space, as 12 in {@code " 12abc"}, or null. */
  public static @Nullable Object prefix(Run run, Str string) {
    long digits = fewDigits(string);
    if (digits >= 0) {
      return digits;
    }
    String text = numericStart(run, string);
    int start = skipSpace(text, 0);
    int end = numberEnd(text, start);
    return end == start ? null : literal(run, text.substring(start, end));
  }

  /**
   * What {@code to_number} gives: a number itself, 1 or 0 for a boolean, and for a string its
   * {@link #prefix} or else 0. It is null for any other value.
   */
  public static @Nullable Object lenient(Run run, Object value) {
    if (value instanceof Str string) {
      return Objects.requireNonNullElse(prefix(run, string), 0L);
    } else if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    }
    return Arithmetic.isNumber(value) ? value : null;
  }

  /** The number that is the whole text but for white space around it, or null. */
  public static @Nullable Object numeric(Run run, Str string) {
    long digits = fewDigits(string);
    if (digits >= 0) {
      return digits;
    }
    String number = wholeNumberText(run, string);
    return number == null ? null : literal(run, number);
  }

  /** Whether {@link #numeric} finds a number, however large. */
  public static boolean isNumeric(Meter meter, Str string) {
    return fewDigits(string) >= 0 || wholeNumberText(meter, string) != null;
  }

  private static @Nullable String wholeNumberText(Meter meter, Str string) {
    String text = numericStart(meter, string);
    int start = skipSpace(text, 0);
    int end = numberEnd(text, start);
    return end > start && skipSpace(text, end) == text.length() ? text.substring(start, end) : null;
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

  /** The number that is the whole string, if that {@link #isPlain}; otherwise null. */
  public static @Nullable Object plain(Run run, Str string) {
    String text = numericStart(run, string);
    return isPlain(text) ? literal(run, text) : null;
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
  private static double charged(Meter meter, String text, double real) {
    boolean plain =
        text.length() <= DecimalDigits.SAFE_DIGITS
            && text.indexOf('e') < 0
            && text.indexOf('E') < 0;
    if (plain) {
      meter.step(1);
    } else {
      DecimalDigits.chargeExact(
          meter,
          Math.abs(Math.getExponent(real)) / 4 + 4 * Math.min(text.length(), Rounding.MAX_PLACES));
    }
    return real;
  }

  /** Whether the whole text is {@code -?digits(.digits)?}. */
  public static boolean isPlain(String text) {
    int start = charAt(text, 0) == '-' ? 1 : 0;
    int end = skipDigits(text, start);
    if (end > start && charAt(text, end) == '.' && isDigit(charAt(text, end + 1))) {
      end = skipDigits(text, end + 1);
    }
    return end > start && end == text.length();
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
    return integer(text);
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
