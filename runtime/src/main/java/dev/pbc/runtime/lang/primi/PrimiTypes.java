package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.math.BigDecimal;
import java.util.List;

/** The types of values, as scripts name them. */
public final class PrimiTypes {
  /** {@code SELECT_BY_TYPE} in existing files relies on this order, so names may only be added. */
  public static final List<String> NAMES =
      List.of("array", "string", "number", "bool", "null", "regex", "function", "date", "time");

  private PrimiTypes() {}

  /** The place of a value's type in {@link #NAMES}; -1 for an opaque value. */
  static int indexOf(Object value) {
    if (value instanceof Table) {
      return 0;
    } else if (value instanceof Str) {
      return 1;
    } else if (value instanceof Long || value instanceof Double) {
      return 2;
    }
    return rareIndexOf(value);
  }

  private static int rareIndexOf(Object value) {
    if (value instanceof Boolean) {
      return 3;
    } else if (value == Nil.NIL) {
      return 4;
    } else if (value instanceof Regex) {
      return 5;
    }
    if (value instanceof Moment moment) {
      return moment.isDate() ? 7 : 8;
    }
    return value instanceof BigDecimal ? 2 : value instanceof Callable ? 6 : -1;
  }

  public static String nameOf(Object value) {
    int index = indexOf(value);
    return index < 0 ? "handle" : NAMES.get(index);
  }

  /** The type's name in quotes, for a message. */
  public static String quoted(Object value) {
    return "'" + nameOf(value) + "'";
  }

  /** The types of two operands, for a message. */
  public static String quoted(Object left, Object right) {
    return quoted(left) + " and " + quoted(right);
  }

  public static boolean isStringOrNumber(Object value) {
    return value instanceof Str || Arithmetic.isNumber(value);
  }
}
