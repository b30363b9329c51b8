package dev.pbc.runtime.lib.json;

import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.HexFormat;

/** Writes JSON on one line, token by token. It puts in the commas and escapes the strings. */
public final class JsonOutput {
  /** Where the text goes. */
  public interface Sink {
    void append(String text);

    void append(int codePoint);
  }

  /** A sink that builds a script's string. */
  public record TextSink(StrBuilder text) implements Sink {
    @Override
    public void append(String piece) {
      text.append(piece);
    }

    @Override
    public void append(int codePoint) {
      text.appendCodePoint(codePoint);
    }
  }

  /** Which characters of a string are escaped. */
  public enum Escaping {
    /** Only those that JSON requires. */
    MINIMAL,
    /** Also the slash and everything beyond ASCII, as PHP does. */
    PHP
  }

  /** Up to this magnitude, a double can hold every whole number exactly. */
  private static final double MAX_EXACT = 0x1p53;

  /** A longer string is not copied before the sink has charged for it. */
  private static final int MAX_PIECE_LENGTH = 256;

  private final Sink out;
  private final Escaping escaping;

  /** Whether the last token ended a value, so that another one needs a comma first. */
  private boolean afterValue;

  public JsonOutput(Sink out, Escaping escaping) {
    this.out = out;
    this.escaping = escaping;
  }

  /** Begins an array or an object. */
  public void begin(boolean array) {
    separate();
    out.append(array ? "[" : "{");
  }

  public void end(boolean array) {
    out.append(array ? "]" : "}");
    afterValue = true;
  }

  /** Makes the string that was written last the name of the next value. */
  public void colon() {
    out.append(":");
    afterValue = false;
  }

  /** Writes the name of the next value. */
  public JsonOutput name(String name) {
    string(Str.of(name));
    colon();
    return this;
  }

  /** Writes a finite double; see {@link #textOf}. */
  public void number(Meter meter, double value) {
    literal(textOf(meter, value));
  }

  /** A finite double with its shortest digits, and a whole one as an integer. */
  public static String textOf(Meter meter, double value) {
    return value == Math.rint(value) && Math.abs(value) <= MAX_EXACT
        ? Long.toString((long) value)
        : NumberText.shortestJava(meter, value);
  }

  /** Writes a number, {@code true}, {@code false} or {@code null}. */
  public void literal(String text) {
    separate();
    out.append(text);
    afterValue = true;
  }

  public void string(Str text) {
    separate();
    out.append('"');
    if (escaping == Escaping.MINIMAL
        && text.length() <= MAX_PIECE_LENGTH
        && text.indexOfUnquotable(0) == text.length()) {
      out.append(text.toString());
    } else {
      for (int index = 0; index < text.length(); index++) {
        character(text.codePointAt(index));
      }
    }
    out.append('"');
    afterValue = true;
  }

  private void character(int c) {

    boolean php = escaping == Escaping.PHP;
    int escape = c == '/' && !php ? -1 : "\"\\/\b\f\n\r\t".indexOf(c);
    if (escape >= 0) {
      out.append('\\');
      out.append("\"\\/bfnrt".charAt(escape));
    } else if (c >= ' ' && (c < 128 || !php)) {
      out.append(c);
    } else {
      for (char unit : Character.toChars(c)) {
        out.append("\\u");
        out.append((php ? HexFormat.of() : HexFormat.of().withUpperCase()).toHexDigits(unit));
      }
    }
  }

  private void separate() {
    if (afterValue) {
      out.append(",");
    }
    afterValue = false;
  }
}
