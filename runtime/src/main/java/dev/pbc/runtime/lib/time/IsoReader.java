package dev.pbc.runtime.lib.time;

import dev.pbc.runtime.value.Str;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;

/**
 * Reads ISO 8601 text. It is written by hand because a {@code DateTimeFormatter} takes ten times as
 * long, and dates are read from every record of a host's data.
 */
public final class IsoReader {
  private static final int FRACTION_DIGITS = 9;

  private final Str text;
  private int position;

  private IsoReader(Str text) {
    this.text = text;
  }

  /** Reads {@code 2026-03-01}. */
  public static LocalDate date(Str text) {
    IsoReader reader = new IsoReader(text);
    return reader.whole(reader.date());
  }

  /** Reads a date, "T" or a space, hours and minutes, and optional seconds, fraction and offset. */
  public static Temporal time(Str text) {
    IsoReader reader = new IsoReader(text);
    LocalDate date = reader.date();
    if (!reader.accept(' ')) {
      reader.expect('T');
    }
    LocalDateTime time = date.atTime(reader.clock());
    return reader.atEnd() ? time : time.atZone(reader.whole(reader.offset()));
  }

  private LocalDate date() {
    int year = digits(4);
    int month = expect('-').digits(2);
    return LocalDate.of(year, month, expect('-').digits(2));
  }

  private LocalTime clock() {
    int hour = digits(2);
    int minute = expect(':').digits(2);
    if (!accept(':')) {
      return LocalTime.of(hour, minute);
    }
    int second = digits(2);
    return LocalTime.of(hour, minute, second, accept('.') ? nanoseconds() : 0);
  }

  private int nanoseconds() {
    int nanos = digits(1);
    for (int count = 1; count < FRACTION_DIGITS; count++) {
      nanos = nanos * 10 + (atDigit() ? digits(1) : 0);
    }
    return nanos;
  }

  /** {@code Z}, {@code +01}, {@code +0100}, {@code +01:00} or {@code +00:53:28}. */
  private ZoneOffset offset() {
    if (accept('Z')) {
      return ZoneOffset.UTC;
    }
    int sign = accept('-') ? -1 : 1;
    if (sign > 0) {
      expect('+');
    }
    int hours = digits(2);
    boolean colon = accept(':');
    int minutes = colon || atDigit() ? digits(2) : 0;
    int seconds = colon && accept(':') ? digits(2) : 0;
    return ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * seconds);
  }

  private int digits(int count) {
    int value = 0;
    for (int read = 0; read < count; read++) {
      if (!atDigit()) {
        throw malformed();
      }
      value = value * 10 + text.codePointAt(position++) - '0';
    }
    return value;
  }

  private boolean atEnd() {
    return position == text.length();
  }

  private boolean atDigit() {
    return !atEnd() && text.codePointAt(position) >= '0' && text.codePointAt(position) <= '9';
  }

  private boolean accept(char wanted) {
    boolean found = !atEnd() && text.codePointAt(position) == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private IsoReader expect(char wanted) {
    if (!accept(wanted)) {
      throw malformed();
    }
    return this;
  }

  private <T> T whole(T value) {
    if (!atEnd()) {
      throw malformed();
    }
    return value;
  }

  private DateTimeParseException malformed() {
    return new DateTimeParseException("it has another form", "", position);
  }
}
