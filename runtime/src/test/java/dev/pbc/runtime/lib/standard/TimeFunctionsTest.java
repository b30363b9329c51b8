package dev.pbc.runtime.lib.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.primi.PrimiRuntime;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.Str;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** {@code java.time} is the oracle. */
class TimeFunctionsTest {
  private static final List<String> ZONES =
      List.of(
          "Europe/Berlin",
          "America/Sao_Paulo",
          "Australia/Lord_Howe",
          "Pacific/Apia",
          "UTC",
          "+05:45",
          "-11:00");
  private static final List<ChronoUnit> UNITS =
      List.of(
          ChronoUnit.YEARS,
          ChronoUnit.MONTHS,
          ChronoUnit.WEEKS,
          ChronoUnit.DAYS,
          ChronoUnit.HOURS,
          ChronoUnit.MINUTES,
          ChronoUnit.SECONDS);

  private final LibraryRun run = LibraryRun.unlimited(NumberMode.BINARY);

  /** Half are in the years when these zones changed their clocks most. */
  @Provide
  Arbitrary<ZonedDateTime> times() {
    return Arbitraries.randomValue(
        random -> {
          int year = random.nextBoolean() ? 1995 + random.nextInt(40) : 2 + random.nextInt(9997);
          return LocalDate.of(year, 1, 1)
              .atStartOfDay()
              .plusSeconds(random.nextInt(365 * 86_400))
              .withNano(
                  random.nextBoolean()
                      ? 0
                      : random.nextInt(1000) * (random.nextBoolean() ? 1 : 1_000_000))
              .atZone(ZoneId.of(ZONES.get(random.nextInt(ZONES.size()))));
        });
  }

  /** Calls a function with Java values, and gives one. */
  private Object call(String name, Object... arguments) {
    Object[] values = new Object[arguments.length];
    Arrays.setAll(values, at -> toScript(arguments[at]));
    Object result = run.callBuiltin(PrimiRuntime.INSTANCE, name, values);
    return result instanceof Moment moment
        ? moment.temporal()
        : result instanceof Str ? result.toString() : result;
  }

  private Object toScript(Object value) {
    if (value instanceof Temporal temporal) {
      return Moment.of(run, temporal);
    }
    return value instanceof String text ? Str.of(text) : value;
  }

  @Property(seed = "1")
  void textIsIsoAndReadsBack(@ForAll("times") ZonedDateTime time) {
    String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    assertEquals(text, call("to_string", time));
    assertEquals(time.toOffsetDateTime().toZonedDateTime(), call("to_time", text));
    assertEquals(
        time.toLocalDateTime(),
        call("to_time", time.toLocalDateTime().toString().replace('T', ' ')));
    assertEquals(time.toLocalDate(), call("to_date", call("to_string", call("to_date", time))));
  }

  @Property(seed = "1")
  void patternsReadWhatTheyWrite(@ForAll("times") ZonedDateTime time) {
    String pattern = "EEEE d MMM yyyy, hh:mm:ss.SSSSSSSSS a XXXXX VV";
    String text = DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    assertEquals(text, call("format_time", time, pattern));
    assertEquals(time, call("to_time", text, pattern));
    assertEquals(
        time.toLocalDate(), call("to_date", call("format_time", time, "yyyyMMdd"), "yyyyMMdd"));
  }

  @Property(seed = "1")
  void parts(@ForAll("times") ZonedDateTime time) {
    assertEquals(
        Stream.of(
                time.getYear(),
                time.getMonthValue(),
                time.getDayOfMonth(),
                time.getDayOfWeek().getValue(),
                time.getHour(),
                time.getMinute(),
                time.getSecond())
            .map(Long::valueOf)
            .toList(),
        Stream.of("year", "month", "day", "weekday", "hour", "minute", "second")
            .map(name -> call(name, time))
            .toList());
  }

  @Property(seed = "1")
  void arithmetic(
      @ForAll("times") ZonedDateTime a,
      @ForAll("times") ZonedDateTime b,
      @ForAll @IntRange(min = -3000, max = 3000) int amount) {
    for (ChronoUnit unit : UNITS) {
      checkArithmetic(a, b, amount, unit);
      checkArithmetic(a.toLocalDateTime(), b.toLocalDateTime(), amount, unit);
      if (unit.isDateBased()) {
        checkArithmetic(a.toLocalDate(), b.toLocalDate(), amount, unit);
      }
    }
    assertEquals(
        (long) Integer.signum(a.toInstant().compareTo(b.toInstant())), call("compare", a, b));
    assertEquals(a.withZoneSameInstant(b.getZone()), call("in_zone", a, b.getZone().getId()));
    assertEquals(
        a.toLocalDateTime().atZone(b.getZone()),
        call("in_zone", a.toLocalDateTime(), b.getZone().getId()));
  }

  private void checkArithmetic(Temporal a, Temporal b, long amount, ChronoUnit unit) {
    String name = unit.name().toLowerCase(Locale.ROOT);
    assertEquals(unit.between(a, b), call("between", a, b, name));
    Temporal later = a.plus(amount, unit);
    if (later.get(ChronoField.YEAR) >= 1 && later.get(ChronoField.YEAR) <= 9999) {
      assertEquals(later, call("plus", a, amount, name));
    } else {
      assertThrows(ScriptError.class, () -> call("plus", a, amount, name));
    }
  }

  /** Whatever is accepted, {@code java.time} reads alike; and anything else is a script error. */
  @Property(seed = "1")
  void damagedTextIsNeverMisread(@ForAll("times") ZonedDateTime time, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
    int at = random.nextInt(text.length());
    text.replace(
        at,
        at + random.nextInt(2),
        List.of("", "0", "3", "9", "-", ":", "٣", "x").get(random.nextInt(8)));
    String damaged = text.toString();
    Object read;
    try {
      read = call("to_time", damaged);
    } catch (ScriptError refused) {
      return;
    }
    TemporalAccessor expected =
        read instanceof ZonedDateTime
            ? OffsetDateTime.parse(damaged).toZonedDateTime()
            : LocalDateTime.parse(damaged);
    assertEquals(expected, read);
  }

  @Property(seed = "1")
  void anyPatternGivesTextOrAScriptError(@ForAll("times") ZonedDateTime time, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String letters = "GuyDMLdgQqYwWEecFaBhKkHmsSAnNVOXxZpp'[]{#:- ";
    StringBuilder pattern = new StringBuilder();
    for (int count = random.nextInt(5); count >= 0; count--) {
      pattern.append(
          String.valueOf(letters.charAt(random.nextInt(letters.length())))
              .repeat(random.nextInt(1, 4)));
    }
    try {
      call("to_time", call("format_time", time, pattern.toString()), pattern.toString());
    } catch (ScriptError refused) {
      assertTrue(refused.getMessage().matches("(?s)(to|format)_time: .*"), refused.getMessage());
    }
  }
}
