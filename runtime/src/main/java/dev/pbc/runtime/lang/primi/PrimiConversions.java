package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Converts values to booleans, by the rules of modern Primi. */
final class PrimiConversions {
  private PrimiConversions() {}

  static boolean toBool(Object value) {
    if (value instanceof Table array) {
      return array.size() != 0;
    }
    return value != Nil.NIL && scalarToBool(value);
  }

  private static boolean scalarToBool(Object value) {
    if (Arithmetic.isNumber(value)) {
      return !Arithmetic.isZero(value);
    } else if (value instanceof Str string) {
      return !string.isEmpty();
    } else if (value instanceof Boolean truth) {
      return truth;
    } else if (value instanceof Moment) {
      return true;
    }
    throw DialectRuntime.typeError("Cannot determine truthness of type ", value);
  }

  /** Whether {@link #toBool} takes a value. */
  static boolean hasTruth(Object value) {
    return PrimiTypes.indexOf(value) >= 0 && !(value instanceof Regex || value instanceof Callable);
  }
}
