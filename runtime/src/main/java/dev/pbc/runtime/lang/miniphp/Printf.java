package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.text.TextEdit.Side;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.Locale;

/** One run of {@code sprintf} or {@code printf} over its format. */
final class Printf {
  private static final int END = -1;
  private static final int NO_PRECISION = -1;
  private static final int DEFAULT_PRECISION = 6;
  private static final int MAX_PRECISION = 53;

  private final Run run;
  private final String function;
  private final Str format;

  /** The format, and then the values. */
  private final Object[] arguments;

  private final StrBuilder out;
  private int position;
  private int valuesTaken;

  // The flags of the conversion being read.
  private boolean padsRight;
  private boolean showsPlus;
  private int filler;

  private Printf(Run run, String function, Object[] arguments) {
    this.run = run;
    this.function = function;
    this.format = Parameters.string(run, function, "format", arguments[0]);
    this.arguments = arguments;
    this.out = new StrBuilder(run);
  }

  static Str format(Run run, String function, Object[] arguments) {
    return new Printf(run, function, arguments).text();
  }

  static Object print(Run run, Object[] arguments) {
    Str text = format(run, "printf", arguments);
    run.print(text);
    return (long) text.length();
  }

  private Str text() {
    run.step(format.length());
    while (peek() != END) {
      if (!accept('%')) {
        out.appendCodePoint(format.codePointAt(position++));
      } else if (accept('%')) {
        out.appendCodePoint('%');
      } else {
        conversion();
      }
    }
    return out.build();
  }

  private void conversion() {
    int start = position;
    int index = number();
    if (!accept('$')) {
      position = start;
      index = ++valuesTaken;
    } else if (index == 0) {
      throw invalid("Argument number specifier must be greater than zero");
    }
    flags();
    int width = number();
    int precision = accept('.') && peek() >= '0' && peek() <= '9' ? number() : NO_PRECISION;
    if (index >= arguments.length) {
      throw BuiltinClass.ARGUMENT_COUNT_ERROR.error(
          (index + 1L) + " arguments are required, " + arguments.length + " given");
    }
    int type = peek();
    position++;
    Object value = arguments[index];
    switch (type) {
      case 's' -> pad(cut(PhpConversions.toStr(run, value), precision), width);
      case 'c' -> out.appendCodePoint(codePoint(PhpConversions.toInt(run, value)));
      case 'd' -> padSigned(Long.toString(PhpConversions.toInt(run, value)), width, true);
      case 'x', 'X', 'o', 'b' -> pad(unsigned(PhpConversions.toInt(run, value), type), width);
      case 'f', 'F', 'e' -> real(PhpConversions.toFloat(run, value), type, width, precision);
      case END -> throw invalid("Missing format specifier at end of string");
      default -> throw invalid("Unknown format specifier \"" + Character.toString(type) + "\"");
    }
  }

  private void flags() {
    padsRight = false;
    showsPlus = false;
    filler = ' ';
    while (true) {
      if (accept('-')) {
        padsRight = true;
      } else if (accept('+')) {
        showsPlus = true;
      } else if (peek() == '0' || peek() == ' ' || (accept('\'') && peek() != END)) {
        filler = format.codePointAt(position++);
      } else {
        return;
      }
    }
  }

  private Str cut(Str text, int precision) {
    return precision == NO_PRECISION
        ? text
        : text.substring(run, 0, Math.min(precision, text.length()));
  }

  private int codePoint(long code) {
    if (code < 0 || code > Character.MAX_CODE_POINT) {
      throw invalid(code + " is not a code point");
    }
    return (int) code;
  }

  private Str unsigned(long value, int type) {
    String digits = Long.toUnsignedString(value, type == 'b' ? 2 : type == 'o' ? 8 : 16);
    return Str.of(run, type == 'X' ? digits.toUpperCase(Locale.ROOT) : digits);
  }

  private void real(Object value, int type, int width, int precision) {
    if (!Arithmetic.isFinite(value)) {
      // PHP writes these with neither sign nor padding.
      out.append(((Double) value).isNaN() ? "NaN" : "INF");
      return;
    }
    int places = precision == NO_PRECISION ? DEFAULT_PRECISION : Math.min(precision, MAX_PRECISION);
    NumberText.chargePlaces(run, places);
    padSigned(
        type == 'e'
            ? NumberText.scientific(run, value, places)
            : NumberText.fixed(run, value, places),
        width,
        false);
  }

  /**
   * Pads a number. Zeros on the left go after the sign. An integer is never padded with zeros on
   * the right, which would change its value.
   */
  private void padSigned(String number, int width, boolean whole) {
    boolean negative = number.startsWith("-");
    String signed = showsPlus && !negative ? "+" + number : number;
    if (filler == '0' && !padsRight && (negative || showsPlus)) {
      out.appendCodePoint(signed.charAt(0));
      pad(Str.of(run, signed.substring(1)), width - 1);
      return;
    }
    if (filler == '0' && padsRight && whole) {
      filler = ' ';
    }
    pad(Str.of(run, signed), width);
  }

  private void pad(Str text, int width) {
    out.append(
        TextEdit.pad(
            run, text, width, Str.ofCodePoint(run, filler), padsRight ? Side.RIGHT : Side.LEFT));
  }

  private int peek() {
    return position < format.length() ? format.codePointAt(position) : END;
  }

  private boolean accept(char wanted) {
    boolean found = peek() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  /** Reads any digits, up to the largest int. */
  private int number() {
    long value = 0;
    for (; peek() >= '0' && peek() <= '9'; position++) {
      value = Math.min(value * 10 + peek() - '0', Integer.MAX_VALUE);
    }
    return (int) value;
  }

  private ScriptError invalid(String reason) {
    return BuiltinClass.VALUE_ERROR.error(function + "(): " + reason);
  }
}
