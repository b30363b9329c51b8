package dev.pbc.runtime.lib.text;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.Locale;

/** Functions that make one string from another. A count or width may be of any size. */
public final class TextEdit {
  /** Where to pad or trim. */
  public enum Side {
    LEFT,
    RIGHT,
    BOTH
  }

  /** Beyond ASCII, mapping a code point goes through Java strings and Unicode's tables. */
  private static final int STEPS_PER_UNICODE_MAPPING = 4;

  /** So many copies of one character, as in padding, are quickest to write one by one. */
  private static final int SHORT_RUN = 16;

  private TextEdit() {}

  public static Str reverse(Meter meter, Str text) {
    StrBuilder out = new StrBuilder(meter).reserve(text.length());
    Work.visit(meter, text.length());
    for (int index = text.length() - 1; index >= 0; index--) {
      out.appendCodePoint(text.codePointAt(index));
    }
    return out.build();
  }

  /** Empty unless {@code times} is positive. */
  public static Str repeat(Meter meter, Str text, long times) {
    if (text.isEmpty() || times <= 0) {
      return Str.EMPTY;
    }
    return cycle(meter, text, Math.min(times, Integer.MAX_VALUE) * text.length());
  }

  /**
   * Pads text to a width. The filler, which must not be empty, is repeated and cut to fit on each
   * side. If both sides are padded by an odd amount in all, the right gets one more.
   */
  public static Str pad(Meter meter, Str text, long width, Str filler, Side side) {
    if (width <= text.length()) {
      return text;
    }
    long missing = width - text.length();
    long left = side == Side.LEFT ? missing : side == Side.BOTH ? missing / 2 : 0;
    return new StrBuilder(meter)
        .reserve(width)
        .append(cycle(meter, filler, left))
        .append(text)
        .append(cycle(meter, filler, missing - left))
        .build();
  }

  /** Replaces the code point at {@code index >= 0}, padding with spaces to reach it. */
  public static Str withCodePoint(Meter meter, Str text, long index, int codePoint) {
    StrBuilder out = new StrBuilder(meter);
    out.reserve(Math.max(text.length(), Math.min(index, Integer.MAX_VALUE) + 1));
    if (index < text.length()) {
      int at = (int) index;
      out.append(text, 0, at).appendCodePoint(codePoint).append(text, at + 1, text.length());
    } else {
      out.append(text).append(cycle(meter, Str.of(" "), index - text.length()));
      out.appendCodePoint(codePoint);
    }
    return out.build();
  }

  /** Strips the listed characters, among which {@code a..z} stands for a range. */
  public static Str trim(Meter meter, Str text, Str characters, Side side) {
    int from = 0;
    int to = text.length();
    while (side != Side.RIGHT && from < to && lists(meter, characters, text.codePointAt(from))) {
      from++;
    }
    while (side != Side.LEFT && from < to && lists(meter, characters, text.codePointAt(to - 1))) {
      to--;
    }
    return text.substring(meter, from, to);
  }

  /** Maps each code point alone and in no locale. The length may change: ß becomes SS. */
  public static Str upperCase(Meter meter, Str text) {
    return mapCase(meter, text, text.length(), true);
  }

  public static Str lowerCase(Meter meter, Str text) {
    return mapCase(meter, text, text.length(), false);
  }

  public static Str upperCaseFirst(Meter meter, Str text) {
    return mapCase(meter, text, Math.min(1, text.length()), true);
  }

  private static Str mapCase(Meter meter, Str text, int count, boolean upper) {
    StrBuilder out = new StrBuilder(meter).reserve(text.length());
    Work.visit(meter, count);
    for (int index = 0; index < count; index++) {
      int c = text.codePointAt(index);
      if (c < 0x80) {
        out.appendCodePoint(upper ? Character.toUpperCase(c) : Character.toLowerCase(c));
      } else {
        meter.step(STEPS_PER_UNICODE_MAPPING);
        String alone = Character.toString(c);
        out.append(upper ? alone.toUpperCase(Locale.ROOT) : alone.toLowerCase(Locale.ROOT));
      }
    }
    return out.append(text, count, text.length()).build();
  }

  /** The first {@code length} code points of a unit repeated without end. */
  private static Str cycle(Meter meter, Str unit, long length) {
    if (length <= unit.length()) {
      return unit.substring(meter, 0, (int) length);
    }
    if (unit.length() == 1 && length <= SHORT_RUN) {
      StrBuilder run = new StrBuilder(meter);
      while (run.length() < length) {
        run.appendCodePoint(unit.codePointAt(0));
      }
      return run.build();
    }
    // The unit is appended before space is reserved, so that the buffer already has the right
    // number of bytes per code point.
    StrBuilder out = new StrBuilder(meter).append(unit).reserve(length - unit.length());
    while (out.length() < length) {
      out.append(out.build(), 0, (int) Math.min(out.length(), length - out.length()));
    }
    return out.build();
  }

  private static boolean lists(Meter meter, Str characters, int codePoint) {
    meter.step(1);
    Work.visit(meter, characters.length());
    int index = 0;
    while (index < characters.length()) {
      int first = characters.codePointAt(index);
      boolean range =
          index + 3 < characters.length()
              && characters.codePointAt(index + 1) == '.'
              && characters.codePointAt(index + 2) == '.'
              && characters.codePointAt(index + 3) >= first;
      int last = range ? characters.codePointAt(index + 3) : first;
      if (codePoint >= first && codePoint <= last) {
        return true;
      }
      index += range ? 4 : 1;
    }
    return false;
  }
}
