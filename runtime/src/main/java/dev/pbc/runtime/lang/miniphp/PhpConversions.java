package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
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
    } else if (Arithmetic.isReal(value)) {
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
    } else if (value instanceof Moment moment) {
      return moment.typeName();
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
    } else if (Arithmetic.isReal(value)) {
      return !Arithmetic.isZero(value);
    }
    return value != Nil.NIL;
  }

  static Str toStr(Meter meter, Object value) {
    return value instanceof Str text ? text : otherToStr(meter, value);
  }

  private static Str otherToStr(Meter meter, Object value) {
    if (value instanceof Long integer) {
      return Str.ofInteger(meter, integer);
    } else if (Arithmetic.isReal(value)) {
      return Str.of(meter, NumberText.phpNumber(meter, value));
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
    return value instanceof Moment moment ? Str.of(meter, moment.text(meter)) : Str.of("<handle>");
  }

  /** Returns the value of a number or of a wholly numeric string, and otherwise null. */
  static @Nullable Object numeric(Run run, Object value) {
    if (value instanceof Str text) {
      return mayBeNumeric(text) ? NumberParser.numeric(run, text) : null;
    }
    return Arithmetic.isNumber(value) ? value : null;
  }

  static boolean isNumeric(Meter meter, Object value) {
    return value instanceof Str text
        ? NumberParser.isNumeric(meter, text)
        : Arithmetic.isNumber(value);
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
  static @Nullable Object toOperand(Run run, Object value) {
    if (Arithmetic.isNumber(value)) {
      return value;
    } else if (value instanceof Str text) {
      return mayBeNumber(text) ? NumberParser.prefix(run, text) : null;
    } else if (value instanceof Boolean || value == Nil.NIL) {
      return toBool(value) ? 1L : 0L;
    }
    return null;
  }

  /** As {@link #toOperand}, but for casts, which never fail. */
  static Object toNumber(Run run, Object value) {
    Object number = toOperand(run, value);
    if (number != null) {
      return number;
    }
    return value instanceof Str || !toBool(value) ? 0L : 1L;
  }

  static long toInt(Run run, Object value) {
    if (value instanceof Long integer) {
      return integer;
    }
    Object number = toNumber(run, value);
    return value instanceof Str && Arithmetic.isFinite(number)
        ? Arithmetic.toLong(number)
        : Arithmetic.lowBits(number);
  }

  static Object toFloat(Run run, Object value) {
    Object real = Arithmetic.toReal(run, toNumber(run, value));
    // "-0" reads as the integer 0, which has lost the sign.
    boolean negativeZero =
        Arithmetic.isZero(real)
            && value instanceof Str text
            && NumberParser.numericStart(run, text).stripLeading().startsWith("-0");
    return negativeZero ? Arithmetic.realOf(run, -0.0) : real;
  }
}
