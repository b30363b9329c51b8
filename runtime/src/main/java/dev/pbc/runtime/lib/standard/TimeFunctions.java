package dev.pbc.runtime.lib.standard;

import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.TIME;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.time.IsoReader;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.lib.time.TimePattern;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions on dates and times. */
final class TimeFunctions extends FunctionGroup {
  private static final List<Str> UNIT_NAMES =
      words("years months weeks days hours minutes seconds");

  /** A date has only the first four units. */
  private static final List<Str> DATE_UNIT_NAMES = UNIT_NAMES.subList(0, 4);

  private static final int MAX_ZONE_LENGTH = 64;
  private static final int STEPS_PER_CALCULATION = 8;

  /** The pattern that this function used last. Threads may race for it, because it is immutable. */
  private @Nullable TimePattern lastPattern;

  TimeFunctions(StandardLibrary language, LibraryQuery query) {
    super(language, query);
  }

  @Override
  @Nullable NativeFunction declare() {
    if (is(
        TIME,
        "to_date",
        "s pattern? | y m d | t",
        "A date from text such as `2026-03-01`, from text in a pattern, from its parts, or from a time."))
      return query.of3(this::toDate);
    if (is(
        TIME,
        "to_time",
        "s pattern? | d",
        "A time from text such as `2026-03-01T09:30:00+01:00`, from text in a pattern, or at a date's midnight."))
      return query.of2(this::toTime);
    if (is(
        TIME,
        "format_time",
        "v pattern",
        "A date or time as text, in a pattern such as `d MMMM yyyy HH:mm`."))
      return query.of2(this::format);
    if (is(
        TIME,
        "in_zone",
        "t zone",
        "The same instant in a zone such as `Europe/Berlin`, `UTC` or `+02:00`. A time without a zone keeps its clock reading."))
      return query.of2(this::inZone);
    if (is(TIME, "year", "v", "The year of a date or time.")) return part(ChronoField.YEAR);
    if (is(TIME, "month", "v", "The month, from 1 to 12.")) return part(ChronoField.MONTH_OF_YEAR);
    if (is(TIME, "day", "v", "The day of the month.")) return part(ChronoField.DAY_OF_MONTH);
    if (is(TIME, "weekday", "v", "The day of the week, from 1 for Monday to 7."))
      return part(ChronoField.DAY_OF_WEEK);
    if (is(TIME, "hour", "v", "The hour of a time, from 0 to 23."))
      return part(ChronoField.HOUR_OF_DAY);
    if (is(TIME, "minute", "v", "The minute of a time.")) return part(ChronoField.MINUTE_OF_HOUR);
    if (is(TIME, "second", "v", "The whole second of a time."))
      return part(ChronoField.SECOND_OF_MINUTE);
    if (is(
        TIME,
        "plus",
        "v n unit",
        "Adds `n` `years`, `months`, `weeks` or `days`, or to a time also `hours`, `minutes` or `seconds`."))
      return query.of3(this::plus);
    if (is(TIME, "between", "a b unit", "How many whole units lie from `a` to `b`."))
      return query.of3(this::between);
    return null;
  }

  // Making and writing

  private Object toDate(Run run, Object first, Object second, Object third) {
    if (isGiven(third)) {
      int year = (int) whole(run, first, "the year", 1, 9999);
      YearMonth month = YearMonth.of(year, (int) whole(run, second, "the month", 1, 12));
      return Moment.of(
          run, month.atDay((int) whole(run, third, "the day", 1, month.lengthOfMonth())));
    } else if (first instanceof Moment moment && !isGiven(second)) {
      return Moment.of(run, LocalDate.from(moment.temporal()));
    }
    Str text = string(run, first, "s");
    try {
      return Moment.of(
          run, isGiven(second) ? pattern(run, second).parseDate(run, text) : IsoReader.date(text));
    } catch (DateTimeException fault) {
      throw unreadable(run, text, second, "a date such as 2026-03-01", fault);
    }
  }

  private Object toTime(Run run, Object value, Object pattern) {
    if (value instanceof Moment moment && !isGiven(pattern)) {
      return moment.temporal() instanceof LocalDate date
          ? Moment.of(run, date.atStartOfDay())
          : moment;
    }
    Str text = string(run, value, "s");
    try {
      return Moment.of(
          run,
          isGiven(pattern) ? pattern(run, pattern).parseTime(run, text) : IsoReader.time(text));
    } catch (DateTimeException fault) {
      throw unreadable(
          run,
          text,
          pattern,
          "a time such as 2026-03-01T09:30:00 or 2026-03-01T09:30:00+01:00",
          fault);
    }
  }

  private ScriptError unreadable(
      Run run, Str text, Object pattern, String isoForm, DateTimeException fault) {
    String form = isGiven(pattern) ? "the pattern " + shown(run, pattern) : isoForm;
    return failure("cannot read " + shown(run, text) + ": expected " + form + reasonIn(fault));
  }

  /** What is wrong with a text that has the right form, such as a day that its month lacks. */
  private static String reasonIn(DateTimeException fault) {
    Throwable cause = fault instanceof DateTimeParseException ? fault.getCause() : fault;
    return cause instanceof DateTimeException ? " (" + cause.getMessage() + ")" : "";
  }

  private Object format(Run run, Object v, Object pattern) {
    Moment moment = moment(v, "v");
    try {
      return pattern(run, pattern).format(run, moment);
    } catch (DateTimeException fault) {
      throw failure(
          "the pattern "
              + shown(run, pattern)
              + " does not suit "
              + shown(run, moment)
              + ": a date has no clock reading, and only in_zone gives a time a zone");
    }
  }

  private TimePattern pattern(Run run, Object argument) {
    Str text = string(run, argument, "pattern");
    try {
      TimePattern pattern = TimePattern.of(run, text, lastPattern);
      lastPattern = pattern;
      return pattern;
    } catch (IllegalArgumentException fault) {
      throw failure(
          shown(run, text)
              + " is no pattern ("
              + fault.getMessage()
              + "): expected one such as dd/MM/yyyy HH:mm:ss, with other letters in single quotes");
    }
  }

  // Calculating

  private Moment moment(Object argument, String subject) {
    if (argument instanceof Moment moment) {
      return moment;
    }
    ScriptError error = wrongType(subject, "a date or a time", argument);
    throw argument instanceof Str
        ? error.withHint("read the text with to_date or to_time first")
        : error;
  }

  private Moment time(Object argument, String subject) {
    if (moment(argument, subject).isDate()) {
      throw wrongType(subject, "a time", argument).withHint("to_time gives a date's midnight");
    }
    return (Moment) argument;
  }

  private NativeFunction part(ChronoField field) {
    return query.of1(
        (run, v) ->
            (field.isDateBased() ? moment(v, "v") : time(v, "v")).temporal().getLong(field));
  }

  private Object inZone(Run run, Object t, Object zone) {
    Temporal time = time(t, "t").temporal();
    ZoneId id = zone(run, string(run, zone, "zone"));
    try {
      return Moment.of(
          run,
          time instanceof ZonedDateTime zoned
              ? zoned.withZoneSameInstant(id)
              : ((LocalDateTime) time).atZone(id));
    } catch (DateTimeException tooFar) {
      throw outOfRange();
    }
  }

  private ZoneId zone(Run run, Str name) {
    run.step(STEPS_PER_CALCULATION);
    try {
      return ZoneId.of(name.toString(0, Math.min(name.length(), MAX_ZONE_LENGTH)));
    } catch (DateTimeException unknown) {
      throw wrongValue(run, "zone", "such as Europe/Berlin, UTC or +02:00", name);
    }
  }

  private Object plus(Run run, Object v, Object n, Object unit) {
    Moment moment = moment(v, "v");
    long amount = whole(run, n, "n");
    ChronoUnit length = unit(run, unit, moment);
    try {
      return Moment.of(run, moment.temporal().plus(amount, length));
    } catch (DateTimeException | ArithmeticException tooFar) {
      throw outOfRange();
    }
  }

  private ScriptError outOfRange() {
    return failure("the result is outside the years 1 to 9999");
  }

  private Object between(Run run, Object a, Object b, Object unit) {
    Moment from = moment(a, "a");
    Moment to = moment(b, "b");
    if (!from.isLike(to)) {
      throw error(from.unlike("cannot count between", to).getMessage(), true);
    }
    return unit(run, unit, from).between(from.temporal(), to.temporal());
  }

  private ChronoUnit unit(Run run, Object unit, Moment of) {
    run.step(STEPS_PER_CALCULATION);
    return switch (choice(
        run,
        unit,
        of.isDate() ? "the unit of a date" : "unit",
        of.isDate() ? DATE_UNIT_NAMES : UNIT_NAMES)) {
      case 0 -> ChronoUnit.YEARS;
      case 1 -> ChronoUnit.MONTHS;
      case 2 -> ChronoUnit.WEEKS;
      case 3 -> ChronoUnit.DAYS;
      case 4 -> ChronoUnit.HOURS;
      case 5 -> ChronoUnit.MINUTES;
      default -> ChronoUnit.SECONDS;
    };
  }
}
