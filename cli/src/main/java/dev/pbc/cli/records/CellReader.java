package dev.pbc.cli.records;

import dev.pbc.cli.records.InputRecord.Numeral;
import dev.pbc.runtime.lib.number.NumberParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a cell is a number, text or empty. A comma or a point that may either start a
 * fraction or group thousands is never guessed at.
 */
final class CellReader {
  /** A cell that can be read in two ways. The message gives both. */
  static final class AmbiguousException extends Exception {
    private static final long serialVersionUID = 1L;

    AmbiguousException(String readings) {
      super(readings, null, false, false);
    }
  }

  private static final int MAX_NUMBER_LENGTH = 100;
  private static final int GROUP = 3;

  // The sets of decimal marks that have been seen.
  private static final int POINT = 1;
  private static final int COMMA = 2;

  /** Loaded only if a cell needs more than the plain forms. */
  private static final class Forms {
    /** An exponent needs a sign or a fraction before it, because 12e3 is more often a code. */
    static final Pattern FRACTION =
        Pattern.compile(
            "(0|[1-9]\\d*)?(?:([.,])(\\d+)([eE][-+]?\\d\\d?)?|(?<=\\d)([eE][-+]\\d\\d?))");

    static final Pattern GROUPED =
        Pattern.compile(
            "([1-9]\\d{0,2}([.,' \u00A0\u202F\u2019])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)([.,])(\\d+))?");

    static final Pattern AMOUNT =
        Pattern.compile("[-(\\p{Sc} ]*\\p{Nd}[\\p{Nd}.,'\\h\uFF0E]*[-)%\\p{Sc}]*");

    static final Pattern ADDRESS = Pattern.compile("(?:[12]?\\d?\\d\\.){3}[12]\\d\\d");
  }

  private final char delimiter;
  private final @Nullable Character givenMark;
  private final Runnable lookAhead;

  /** The marks of the fractions that could be nothing else, in each column and in all. */
  private final int[] marksInColumn;

  private int marksInFile;

  /**
   * It runs {@code lookAhead} to be {@linkplain #notice shown} later cells, when they could settle
   * a doubt.
   */
  CellReader(int columns, char delimiter, @Nullable Character givenMark, Runnable lookAhead) {
    this.delimiter = delimiter;
    this.givenMark = givenMark;
    this.lookAhead = lookAhead;
    marksInColumn = new int[columns];
  }

  /** Whether a cell is a number in some file. */
  static boolean mayBeNumber(String cell) {
    String text = CsvRows.trim(cell);
    String digits = text.substring(signLength(text));
    return !digits.isEmpty()
        && text.length() <= MAX_NUMBER_LENGTH
        && (skipDigits(digits, 0) == digits.length()
            || Forms.FRACTION.matcher(digits).matches()
            || Forms.GROUPED.matcher(digits).matches());
  }

  /** Whether a cell that is text is a number with something added, such as a currency sign. */
  static boolean looksLikeAmount(String text) {
    return text.length() <= MAX_NUMBER_LENGTH
        && (decorates(text.charAt(text.startsWith("-") && text.length() > 1 ? 1 : 0))
            || decorates(text.charAt(text.length() - 1)))
        && Forms.AMOUNT.matcher(text).matches();
  }

  private static boolean decorates(char c) {
    return c < 0x80
        ? c == '$' || c == '%' || c == ')' || c == '-'
        : Character.isDigit(c) || Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  /** Gives a {@code String}, a {@link Numeral}, or null for an empty cell. */
  @Nullable Object read(int column, String cell) throws AmbiguousException {
    return read(column, cell, true);
  }

  /** Learns from a cell that will be read later. */
  void notice(int column, String cell) {
    try {
      read(column, cell, false);
    } catch (AmbiguousException tellsNothing) {
      // It is reported when its row is read.
    }
  }

  private @Nullable Object read(int column, String cell, boolean decides)
      throws AmbiguousException {
    String text = CsvRows.trim(cell);
    if (text.isEmpty()) {
      return null;
    } else if (text.length() > MAX_NUMBER_LENGTH) {
      return cell;
    }
    int first = signLength(text);
    int end = skipDigits(text, first);
    boolean hasLeadingZero = end > first + 1 && text.charAt(first) == '0';
    if (end == text.length() && end > first && !hasLeadingZero) {
      String integer = withPlainSign(text);
      return end - first < 19 || NumberParser.integer(integer) != null
          ? new Numeral(integer)
          : cell;
    } else if (end == text.length()
        || hasLeadingZero
        || ".,eE' \u00A0\u202F\u2019".indexOf(text.charAt(end)) < 0) {
      return cell;
    }
    char mark = text.charAt(end);
    int places = skipDigits(text, end + 1) - end - 1;
    String number;
    if ((mark == '.' || mark == ',')
        && end > first
        && places > 0
        && end + 1 + places == text.length()) {
      boolean mayGroup = places == GROUP && end - first <= GROUP && text.charAt(first) != '0';
      number =
          mayGroup
              ? (decides ? fractionOrGroup(column, text, mark) : null)
              : fraction(column, text, mark);
    } else {
      number = end == first && mark != '.' ? null : rarerForm(column, text, first);
    }
    return number == null ? cell : new Numeral(withPlainSign(number));
  }

  /** Reads a number whose mark cannot be one that groups thousands. Null means that it is text. */
  private @Nullable String fraction(int column, String text, char mark) throws AmbiguousException {
    if (givenMark != null && givenMark != mark) {
      return null;
    } else if (givenMark == null && mark == ',' && delimiter == ',') {
      throw ambiguous(text, text.replace(',', '.') + " or text");
    }
    learn(column, mark);
    return text.replace(',', '.');
  }

  private void learn(int column, char mark) {
    marksInColumn[column] |= mark == '.' ? POINT : COMMA;
    marksInFile |= marksInColumn[column];
  }

  /** Reads a number such as 1,234. Only the user can say that a mark groups thousands. */
  private String fractionOrGroup(int column, String text, char mark) throws AmbiguousException {
    String fraction = text.replace(',', '.');
    if (givenMark != null ? givenMark == mark : isDecimalMark(column, mark)) {
      return fraction;
    }
    String whole = fraction.replace(".", "");
    if (givenMark == null) {
      throw ambiguous(text, fraction + " or " + whole);
    }
    return whole;
  }

  private boolean isDecimalMark(int column, char mark) {
    if (delimiter == ',') {
      return mark == '.';
    } else if (marksInColumn[column] == 0) {
      lookAhead.run();
    }
    int marks = marksInColumn[column] != 0 ? marksInColumn[column] : marksInFile;
    // Semicolons are mostly chosen because the comma is taken, so there a point needs evidence too.
    return marks == (mark == '.' ? POINT : COMMA)
        || (marks == 0 && mark == '.' && delimiter != ';');
  }

  private @Nullable String rarerForm(int column, String text, int first) throws AmbiguousException {
    String sign = text.substring(0, first);
    String digits = text.substring(first);
    Matcher plain = Forms.FRACTION.matcher(digits);
    if (plain.matches()) {
      String padded = sign + (plain.group(1) == null ? "0" : "") + digits;
      return plain.group(2) == null ? padded : fraction(column, padded, plain.group(2).charAt(0));
    }
    Matcher grouped = Forms.GROUPED.matcher(digits);
    if (!grouped.matches()) {
      return null;
    }
    char separator = grouped.group(2).charAt(0);
    String whole = sign + grouped.group(1).replace(grouped.group(2), "");
    if (grouped.group(3) != null) {
      char mark = grouped.group(3).charAt(0);
      if (givenMark != null && givenMark != mark) {
        return null;
      }
      learn(column, mark);
      return whole + "." + grouped.group(4);
    } else if (separator == ' '
        || NumberParser.integer(withPlainSign(whole)) == null
        || Forms.ADDRESS.matcher(text).matches()) {
      // Telephone and account numbers are grouped in these ways too.
      return null;
    } else if (givenMark != null || (separator != ',' && separator != '.')) {
      return givenMark != null && givenMark == separator ? null : whole;
    } else if (separator == '.' && delimiter == ',') {
      return null;
    }
    throw ambiguous(text, whole + " or text");
  }

  private static AmbiguousException ambiguous(String text, String readings) {
    return new AmbiguousException("'" + text + "' may be " + readings);
  }

  private static int signLength(String text) {
    return text.startsWith("-") || text.startsWith("\u2212") ? 1 : 0;
  }

  private static String withPlainSign(String number) {
    return number.charAt(0) == '\u2212' ? "-" + number.substring(1) : number;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
