package dev.pbc;

import dev.pbc.runtime.lib.number.Arithmetic;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts a value that came from a script to the Java type that the host asks for. */
final class JavaTypes {
  private JavaTypes() {}

  /** Returns null if the value is not of that type and does not convert. */
  static <T> @Nullable T convert(@Nullable Object value, Class<T> type) {
    Class<T> boxed = boxed(type);
    Object converted = boxed.isInstance(value) ? value : adapt(value, boxed);
    return boxed.isInstance(converted) ? boxed.cast(converted) : null;
  }

  @SuppressWarnings("unchecked") // long.class is a Class<Long>, and so on.
  private static <T> Class<T> boxed(Class<T> type) {
    return type.isPrimitive() ? (Class<T>) MethodType.methodType(type).wrap().returnType() : type;
  }

  private static @Nullable Object adapt(@Nullable Object value, Class<?> type) {
    if (value instanceof Number number) {
      return adaptNumber(number, type);
    } else if (value instanceof List<?> list && type == Map.class) {
      Map<Long, @Nullable Object> byIndex = new LinkedHashMap<>();
      for (Object item : list) {
        byIndex.put((long) byIndex.size(), item);
      }
      return byIndex;
    }
    if (value instanceof Map<?, ?> map && type.isAssignableFrom(ArrayList.class)) {
      return valuesIfNumbered(map);
    }
    if (value instanceof ZonedDateTime time) {
      return type == Instant.class ? time.toInstant() : time.toOffsetDateTime();
    }
    if (value instanceof String text && type == Character.class) {
      return text.length() == 1 ? text.charAt(0) : null;
    }
    return value instanceof Handle handle ? handle.target() : null;
  }

  /** The values of a map whose keys are 0 to n - 1 in order; null for any other. */
  private static @Nullable List<?> valuesIfNumbered(Map<?, ?> map) {
    long expected = 0;
    for (Object key : map.keySet()) {
      if (!(key instanceof Long index && index == expected++)) {
        return null;
      }
    }
    return new ArrayList<>(map.values());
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
  static String mismatch(String subject, @Nullable Object value, Class<?> type) {
    String found =
        value == null || value instanceof Number ? String.valueOf(value) : name(value.getClass());
    boolean tooWide = boxed(type) == Long.class && Arithmetic.isWholeNumber(value);
    return subject
        + " must be "
        + name(boxed(type))
        + (tooWide ? " of 64 bits" : "")
        + ", not "
        + found;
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
    } else if (List.class.isAssignableFrom(type)) {
      return "a list";
    } else if (Map.class.isAssignableFrom(type)) {
      return "a map";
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
