package dev.pbc.runtime.lib.text;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;

/**
 * Walks over the placeholders <code>{}</code> and <code>{N}</code> of a format string. Any other
 * brace is literal.
 *
 * <pre>{@code
 * while (placeholders.next()) {
 *   placeholders.appendLiteral(out).append(argumentFor(placeholders));
 * }
 * return placeholders.appendLiteral(out).build();
 * }</pre>
 */
public final class Placeholders {
  private static final long UNNUMBERED = -1;

  private final Meter meter;
  private final Str format;
  private int literalStart;
  private int literalEnd;
  private int position;
  private long number;

  public Placeholders(Meter meter, Str format) {
    this.meter = meter;
    this.format = format;
    Work.visit(meter, format.length());
  }

  /** Moves to the next placeholder, or to the end if there is none. */
  public boolean next() {
    meter.step(1);
    literalStart = position;
    while (position < format.length()) {
      literalEnd = position;
      if (format.codePointAt(position++) == '{' && readRest()) {
        return true;
      }
    }
    literalEnd = position;
    return false;
  }

  /** Appends the text that the last {@link #next} passed over, and gives the builder back. */
  public StrBuilder appendLiteral(StrBuilder out) {
    return out.append(format, literalStart, literalEnd);
  }

  public boolean isNumbered() {
    return number != UNNUMBERED;
  }

  /** The number between the braces, or the largest integer if it is larger still. */
  public long number() {
    return number;
  }

  private boolean readRest() {
    number = UNNUMBERED;
    for (; position < format.length(); position++) {
      int c = format.codePointAt(position);
      if (c == '}') {
        position++;
        return true;
      }
      int digit = c - '0';
      if (digit < 0 || digit > 9) {
        return false;
      }
      long before = Math.max(number, 0);
      number = before > (Long.MAX_VALUE - digit) / 10 ? Long.MAX_VALUE : before * 10 + digit;
    }
    return false;
  }
}
