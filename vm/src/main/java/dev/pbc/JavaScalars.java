package dev.pbc;

import dev.pbc.runtime.bytecode.Quoting;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.vm.host.Conversions;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts a script's number, text, date or handle to the class that the host asks for. */
final class JavaScalars {
  /** The classes that pass as their text, and how each is read back. */
  private static final Map<Class<?>, Textual> TEXTUAL =
      Map.of(
          UUID.class, new Textual("a UUID", JavaScalars::parseUuid),
          LocalTime.class, new Textual("a time of day such as 14:30", LocalTime::parse),
          OffsetTime.class, new Textual("a time of day such as 14:30+01:00", OffsetTime::parse),
          Duration.class, new Textual("a duration such as PT15M", Duration::parse),
          Period.class, new Textual("a period such as P30D", Period::parse),
          Year.class, new Textual("a year as text", Year::parse),
          YearMonth.class, new Textual("a month such as 2026-03", YearMonth::parse),
          MonthDay.class, new Textual("a day of the year such as --12-24", MonthDay::parse),
          ZoneId.class, new Textual("a time zone", ZoneId::of),
          ZoneOffset.class, new Textual("an offset such as +01:00", ZoneOffset::of));

  /** None of those has a longer text. */
  private static final int MAX_TEXT_LENGTH = 100;

  private static final int MAX_CONSTANTS_SHOWN = 12;

  private record Textual(String description, Function<String, Object> parser) {}

  private JavaScalars() {}

  static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  /** Returns null, or an object of another class, if the value does not convert. */
  static @Nullable Object adapt(@Nullable Object value, Class<?> type) {
    if (value instanceof Number number) {
      return adaptNumber(number, type);
    } else if (value instanceof ZonedDateTime time) {
      return type == Instant.class ? time.toInstant() : time.toOffsetDateTime();
    } else if (value instanceof String text) {
      return adaptText(text, type);
    }
    return value instanceof Handle handle ? handle.target() : null;
  }

  private static @Nullable Object adaptText(String text, Class<?> type) {
    if (type == Character.class) {
      return text.length() == 1 ? text.charAt(0) : null;
    } else if (type.isEnum()) {
      return Conversions.enumConstant(type, text);
    }
    Textual textual = text.length() <= MAX_TEXT_LENGTH ? TEXTUAL.get(type) : null;
    try {
      return textual == null ? null : textual.parser.apply(text);
    } catch (DateTimeException | IllegalArgumentException malformed) {
      return null;
    }
  }

  /** Java's own parser takes "1-2-3-4-5" too. */
  private static UUID parseUuid(String text) {
    UUID id = UUID.fromString(text);
    if (!id.toString().equalsIgnoreCase(text)) {
      throw new IllegalArgumentException(text);
    }
    return id;
  }

  private static @Nullable Object adaptNumber(Number number, Class<?> type) {
    if (type == Double.class || type == Float.class) {
      double real = Arithmetic.toDouble(number);
      Number nearest = type == Double.class ? (Number) real : (Number) number.floatValue();
      return Double.isInfinite(nearest.doubleValue()) && Arithmetic.isFinite(number)
          ? null
          : nearest;
    } else if (!Arithmetic.isFinite(number)) {
      return null;
    } else if (type == BigDecimal.class) {
      // This uses the digits that the double prints with, so 0.1 stays 0.1.
      return new BigDecimal(number.toString());
    } else if (!Arithmetic.isWholeNumber(number)) {
      return null;
    }
    BigDecimal exact =
        number instanceof Double real ? new BigDecimal(real) : new BigDecimal(number.toString());
    BigInteger whole = exact.toBigInteger();
    if (type == Integer.class && whole.bitLength() < Integer.SIZE) {
      return whole.intValue();
    } else if (type == Short.class && whole.bitLength() < Short.SIZE) {
      return whole.shortValue();
    } else if (type == Byte.class && whole.bitLength() < Byte.SIZE) {
      return whole.byteValue();
    }
    return type == Long.class && whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
  }

  /**
   * Words a type mismatch. A script's author will read it, so it names none of the host's classes.
   */
  static String mismatch(@Nullable Object value, Class<?> type) {
    String found =
        value == null || value instanceof Number ? String.valueOf(value) : name(value.getClass());
    if (value instanceof String text && (type.isEnum() || TEXTUAL.containsKey(type))) {
      found = Quoting.quote(Failure.shortened(text, MAX_TEXT_LENGTH));
    }
    boolean tooWide = boxed(type) == Long.class && Arithmetic.isWholeNumber(value);
    return "must be " + name(boxed(type)) + (tooWide ? " of 64 bits" : "") + ", not " + found;
  }

  static List<String> constantNames(Class<?> type) {
    return Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name()).toList();
  }

  private static String name(Class<?> type) {
    if (type == Byte.class || type == Short.class || type == Integer.class) {
      return "a whole number of "
          + (type == Byte.class ? 8 : type == Short.class ? 16 : 32)
          + " bits";
    } else if (type == Long.class || type == BigInteger.class) {
      return "a whole number";
    } else if (type == Float.class) {
      return "a number that fits 32 bits";
    } else if (type == Character.class) {
      return "a single character";
    } else if (Number.class.isAssignableFrom(type)) {
      return "a number";
    } else if (type == String.class) {
      return "a string";
    } else if (type == Boolean.class) {
      return "a boolean";
    } else if (Collection.class.isAssignableFrom(type) || type.isArray()) {
      return "a list";
    } else if (Map.class.isAssignableFrom(type) || type.isRecord()) {
      return "a map";
    } else if (type.isEnum()) {
      List<String> names = constantNames(type);
      return "one of "
          + String.join(", ", names.subList(0, Math.min(names.size(), MAX_CONSTANTS_SHOWN)))
          + (names.size() > MAX_CONSTANTS_SHOWN ? ", ..." : "");
    } else if (TEXTUAL.containsKey(type)) {
      return TEXTUAL.get(type).description;
    } else if (type == LocalDate.class) {
      return "a date";
    } else if (type == LocalDateTime.class) {
      return "a time without a zone";
    } else if (type == ZonedDateTime.class
        || type == OffsetDateTime.class
        || type == Instant.class) {
      return "a time with a zone";
    } else if (type == ScriptFunction.class) {
      return "a function";
    } else if (type == Object.class) {
      return "a value";
    }
    return type == Handle.class ? "a handle" : "a handle of the right kind";
  }
}
