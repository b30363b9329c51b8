package dev.pbc.runtime.lib.time;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.chrono.IsoEra;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@code DateTimeFormatter} pattern: in English, strict, and with {@code yyyy} as the year. */
public final class TimePattern {
  /** These bound the time that one call takes, since no limit can interrupt {@code java.time}. */
  private static final int MAX_LENGTH = 200;

  private static final int MAX_TEXT_LENGTH = 1_000;
  private static final int MAX_ZONE_NAMES = 2;

  private static final int STEPS_PER_USE = 32;
  private static final int STEPS_PER_CHARACTER = 8;

  /** To read a zone's name, a formatter first builds a tree of the names of all zones. */
  private static final int STEPS_PER_ZONE_NAME = 100_000;

  private final String pattern;
  private final DateTimeFormatter formatter;
  private final int zoneNames;

  private TimePattern(String pattern) {
    this.pattern = pattern;
    this.zoneNames = countZoneNames(pattern);
    // In strict parsing, "yyyy" is a year only together with an era.
    formatter =
        new DateTimeFormatterBuilder()
            .appendPattern(pattern)
            .parseDefaulting(ChronoField.ERA, IsoEra.CE.getValue())
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);
  }

  /**
   * Compiles a pattern, unless it is the same as an earlier one. It charges alike in both cases.
   *
   * @throws IllegalArgumentException if the pattern is not valid
   */
  public static TimePattern of(Meter meter, Str text, @Nullable TimePattern earlier) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("it has more than " + MAX_LENGTH + " characters");
    }
    meter.step(STEPS_PER_USE + (long) STEPS_PER_CHARACTER * text.length());
    String pattern = text.toString();
    try {
      return earlier != null && earlier.pattern.equals(pattern)
          ? earlier
          : new TimePattern(pattern);
    } catch (ClassCastException | IndexOutOfBoundsException e) {
      // Some versions of Java fail in these ways on padding before a number.
      throw new IllegalArgumentException("its letters cannot be combined", e);
    }
  }

  private static int countZoneNames(String pattern) {
    int count = 0;
    boolean quoted = false;
    for (int at = 0; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      quoted ^= c == '\'';
      count +=
          !quoted && (c == 'z' || c == 'v') && (at == 0 || pattern.charAt(at - 1) != c) ? 1 : 0;
    }
    return count;
  }

  public Str format(Meter meter, Moment moment) {
    return Str.of(meter, formatter.format(moment.temporal()));
  }

  public LocalDate parseDate(Meter meter, Str text) {
    LocalDate date = parse(meter, text).query(TemporalQueries.localDate());
    if (date == null) {
      throw new DateTimeException("the pattern must give a year, a month and a day");
    }
    return date;
  }

  /** The time has a zone if the text gives a zone or an offset. */
  public Temporal parseTime(Meter meter, Str text) {
    TemporalAccessor fields = parse(meter, text);
    if (fields.query(TemporalQueries.localDate()) == null
        || fields.query(TemporalQueries.localTime()) == null) {
      throw new DateTimeException("the pattern must give a date and an hour (HH, or hh with a)");
    }
    return fields.query(TemporalQueries.zone()) == null
        ? LocalDateTime.from(fields)
        : ZonedDateTime.from(fields);
  }

  private TemporalAccessor parse(Meter meter, Str text) {
    if (text.length() > MAX_TEXT_LENGTH) {
      throw new DateTimeException("it has more than " + MAX_TEXT_LENGTH + " characters");
    } else if (zoneNames > MAX_ZONE_NAMES) {
      throw new DateTimeException("the pattern has more than " + MAX_ZONE_NAMES + " zone names");
    }
    meter.step(text.length() + (long) STEPS_PER_ZONE_NAME * zoneNames);
    return formatter.parse(text.toString());
  }
}
