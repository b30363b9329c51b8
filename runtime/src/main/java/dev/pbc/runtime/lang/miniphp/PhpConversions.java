package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** PHP's conversions between types, and the names of the types. */
final class PhpConversions {
  private static final Str ONE = Str.of("1");
  private static final Str ARRAY = Str.of("Array");

  private PhpConversions() {}

  static boolean isObject(Object value) {
    return value instanceof Instance || value instanceof Callable;
  }

  static boolean isScalarOrNull(Object value) {
    return value instanceof Str
        || Arithmetic.isNumber(value)
        || value instanceof Boolean
        || value == Nil.NIL;
  }

  /** The name of a type in messages; for an object, that of its class. */
  static String typeName(Object value) {
    if (value instanceof Long) {
      return "int";
    } else if (value instanceof Double) {
      return "float";
    } else if (value instanceof Str) {
      return "string";
    } else if (value instanceof Boolean) {
      return "bool";
    } else if (value instanceof Table) {
      return "array";
    } else if (value instanceof Instance instance) {
      return instance.type().name();
    } else if (value instanceof Callable) {
      return "Closure";
    }
    return value == Nil.NIL ? "null" : "handle";
  }

  static boolean toBool(Object value) {
    if (value instanceof Boolean bool) {
      return bool;
    } else if (value instanceof Long integer) {
      return integer != 0;
    } else if (value instanceof Str text) {
      return text.length() > 1 || (text.length() == 1 && text.codePointAt(0) != '0');
    } else if (value instanceof Table table) {
      return table.size() != 0;
    } else if (value instanceof Double real) {
      return real != 0;
    }
    return value != Nil.NIL;
  }

  static Str toStr(Meter meter, Object value) {
    return value instanceof Str text ? text : otherToStr(meter, value);
  }

  private static Str otherToStr(Meter meter, Object value) {
    if (value instanceof Long integer) {
      return Str.ofInteger(meter, integer);
    } else if (value instanceof Double real) {
      return Str.of(meter, NumberText.php(meter, real));
    } else if (value instanceof Boolean bool) {
      return bool ? ONE : Str.EMPTY;
    } else if (value == Nil.NIL) {
      return Str.EMPTY;
    } else if (value instanceof Table) {
      return ARRAY;
    } else if (isObject(value)) {
      throw BuiltinClass.ERROR.error(
          "Object of class " + typeName(value) + " could not be converted to string");
    }
    return Str.of("<handle>");
  }

  /** Returns the value of a number or of a wholly numeric string, and otherwise null. */
  static @Nullable Object numeric(Meter meter, Object value) {
    if (value instanceof Str text) {
      return mayBeNumeric(text) ? NumberParser.numeric(meter, text) : null;
    }
    return Arithmetic.isNumber(value) ? value : null;
  }

  /** This saves parsing most words: in ASCII, all that may start a number is below the letters. */
  private static boolean mayBeNumber(Str text) {
    return !text.isEmpty() && text.codePointAt(0) <= '9';
  }

  /** A numeric string also ends in a digit, a point or white space. */
  static boolean mayBeNumeric(Str text) {
    if (!mayBeNumber(text)) {
      return false;
    }
    int last = text.codePointAt(text.length() - 1);
    return last <= ' ' || last == '.' || (last >= '0' && last <= '9');
  }

  /** Converts a value to a number for arithmetic. Returns null if that is not allowed. */
  static @Nullable Object toOperand(Meter meter, Object value) {
    if (Arithmetic.isNumber(value)) {
      return value;
    } else if (value instanceof Str text) {
      return mayBeNumber(text) ? NumberParser.prefix(meter, text) : null;
    } else if (value instanceof Boolean || value == Nil.NIL) {
      return toBool(value) ? 1L : 0L;
    }
    return null;
  }

  /** As {@link #toOperand}, but for casts, which never fail. */
  static Object toNumber(Meter meter, Object value) {
    Object number = toOperand(meter, value);
    if (number != null) {
      return number;
    }
    return value instanceof Str || !toBool(value) ? 0L : 1L;
  }

  static long toInt(Meter meter, Object value) {
    if (value instanceof Long integer) {
      return integer;
    }
    Object number = toNumber(meter, value);
    if (number instanceof Double real && !(value instanceof Str && Double.isFinite(real))) {
      return Arithmetic.wrapToLong(real);
    }
    return Arithmetic.toLong(number);
  }

  static double toFloat(Meter meter, Object value) {
    double real = Arithmetic.toDouble(toNumber(meter, value));
    // "-0" reads as the integer 0, which has lost the sign.
    boolean negativeZero =
        real == 0
            && value instanceof Str text
            && NumberParser.numericStart(meter, text).stripLeading().startsWith("-0");
    return negativeZero ? -0.0 : real;
  }
}
