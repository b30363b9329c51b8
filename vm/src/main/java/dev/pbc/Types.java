package dev.pbc;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a value that came from a script the Java type that the host asks for. */
final class Types {
  private Types() {}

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
    return value instanceof Handle handle ? handle.target() : null;
  }

  private static @Nullable Object adaptNumber(Number number, Class<?> type) {
    if (type == Double.class) {
      return number.doubleValue();
    } else if (!Double.isFinite(number.doubleValue())) {
      return null;
    } else if (type == BigDecimal.class) {
      // The digits that a double prints with: 0.1, not its binary expansion.
      return new BigDecimal(number.toString());
    }
    BigDecimal exact =
        number instanceof Long
            ? BigDecimal.valueOf(number.longValue())
            : new BigDecimal(number.doubleValue());
    if (exact.scale() > 0) {
      return null;
    }
    BigInteger whole = exact.toBigInteger();
    if (type == Integer.class && whole.bitLength() < Integer.SIZE) {
      return whole.intValue();
    }
    return type == Long.class && whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
  }

  /** A message for a script's author, which therefore names no class of the host's. */
  static String mismatch(String subject, @Nullable Object value, Class<?> type) {
    String found =
        value == null || value instanceof Number ? String.valueOf(value) : name(value.getClass());
    return subject + " must be " + name(boxed(type)) + ", not " + found;
  }

  private static String name(Class<?> type) {
    if (type == Integer.class) {
      return "a whole number of 32 bits";
    } else if (type == Long.class || type == BigInteger.class) {
      return "a whole number";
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
    } else if (type == ScriptFunction.class) {
      return "a function";
    } else if (type == Object.class) {
      return "a value";
    }
    return type == Handle.class ? "a handle" : "a handle of the right kind";
  }
}
