package dev.pbc.runtime.lib.time;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Marked;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;

/** A date, or a time with or without a zone, in the years 1 to 9999. It is immutable. */
public final class Moment extends Marked {
  private static final int LAST_YEAR = 9999;

  /** The bytes of a time, with its date, its clock reading and its zone. */
  private static final int TIME_BYTES = 4 * Cost.OBJECT;

  private static final int STEPS_PER_MOMENT = 4;
  private static final int STEPS_PER_TEXT = 16;

  /** A {@code LocalDate}, {@code LocalDateTime} or {@code ZonedDateTime}. */
  private final Temporal value;

  private Moment(Temporal value) {
    this.value = value;
  }

  /** Whether {@link #of} takes the objects of a class. */
  public static boolean represents(Class<?> type) {
    return type == LocalDate.class
        || type == LocalDateTime.class
        || type == ZonedDateTime.class
        || type == OffsetDateTime.class
        || type == Instant.class;
  }

  /**
   * Wraps a value of {@code java.time}. An instant becomes a time in UTC.
   *
   * @throws DateTimeException if its year is out of range
   */
  public static Moment of(Meter meter, Temporal temporal) {
    Temporal value = temporal;
    if (temporal instanceof Instant instant) {
      value = instant.atZone(ZoneOffset.UTC);
    } else if (temporal instanceof OffsetDateTime time) {
      value = time.toZonedDateTime();
    }
    int year = value.get(ChronoField.YEAR);
    if (year < 1 || year > LAST_YEAR) {
      throw new DateTimeException("the year must be from 1 to " + LAST_YEAR);
    }
    Moment moment = new Moment(value);
    meter.allocate(moment.size());
    meter.step(STEPS_PER_MOMENT);
    return moment;
  }

  /** The {@code LocalDate}, {@code LocalDateTime} or {@code ZonedDateTime}. */
  public Temporal temporal() {
    return value;
  }

  public boolean isDate() {
    return value instanceof LocalDate;
  }

  /** The name of its type, which is the same in every language. */
  public String typeName() {
    return isDate() ? "date" : "time";
  }

  /** ISO 8601, with seconds and an offset but without the name of a zone. */
  public String text(Meter meter) {
    meter.step(STEPS_PER_TEXT);
    if (isDate()) {
      return value.toString();
    }
    String clock = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(value);
    return value instanceof ZonedDateTime zoned ? clock + zoned.getOffset().getId() : clock;
  }

  /** Whether both are dates, both are times with zones, or both are times without. */
  public boolean isLike(Moment other) {
    return value.getClass() == other.value.getClass();
  }

  /** Equality as an element. Moments that are not alike are just unequal. */
  public boolean isSame(Object other) {
    return other instanceof Moment moment && isLike(moment) && compare(moment) == 0;
  }

  /** A text that is equal for two moments exactly if they are {@link #isSame}. */
  public String identity() {
    return (value instanceof ZonedDateTime zoned ? zoned.toInstant() : value).toString();
  }

  /**
   * Returns -1, 0 or 1, or fails unless the two are alike. Times with zones compare by their
   * instant.
   */
  public int compare(Moment other) {
    if (!isLike(other)) {
      throw unlike("Cannot compare", other);
    }
    int order;
    if (value instanceof LocalDate date) {
      order = date.compareTo((LocalDate) other.value);
    } else if (value instanceof LocalDateTime time) {
      order = time.compareTo((LocalDateTime) other.value);
    } else {
      order =
          ChronoZonedDateTime.timeLineOrder()
              .compare((ZonedDateTime) value, (ZonedDateTime) other.value);
    }
    return Integer.signum(order);
  }

  /** The error for two moments that are not alike. Its message goes on from an opening. */
  public ScriptError unlike(String opening, Moment other) {
    String remedy =
        isDate() || other.isDate()
            ? "convert one with to_date(t) or to_time(d)"
            : "give both a zone with in_zone(t, zone)";
    return new ScriptError(opening + " " + kind() + " and " + other.kind() + ": " + remedy);
  }

  private String kind() {
    return isDate()
        ? "a date"
        : value instanceof ZonedDateTime ? "a time with a zone" : "a time without a zone";
  }

  /** The error for using it as the key of a map. */
  public ScriptError notAKey() {
    return new ScriptError("Cannot use a " + typeName() + " as a key: use its to_string");
  }

  private int size() {
    return isDate() ? Cost.OBJECT : TIME_BYTES;
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(size());
  }
}
