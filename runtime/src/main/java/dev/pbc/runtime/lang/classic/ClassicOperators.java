package dev.pbc.runtime.lang.classic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.primi.Keys;
import dev.pbc.runtime.lang.primi.PrimiTypes;
import dev.pbc.runtime.lang.primi.Searches;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** The operators of Primi Classic. A string counts as a number only where an operator says so. */
final class ClassicOperators {
  private ClassicOperators() {}

  static Object add(Run run, Object left, Object right) {
    if (!PrimiTypes.isStringOrNumber(left) || !PrimiTypes.isStringOrNumber(right)) {
      throw cannot("add", left, right);
    }
    if (Arithmetic.isNumber(left)) {
      Object addend = right instanceof Str text ? Keys.ofText(text) : right;
      if (Arithmetic.isNumber(addend)) {
        return Arithmetic.sum(run, left, addend);
      }
    }
    return text(run, left).concat(run, text(run, right));
  }

  static Object subtract(Run run, Object left, Object right) {
    if (Arithmetic.isNumber(left) && Arithmetic.isNumber(right)) {
      return Arithmetic.difference(run, left, right);
    }
    Str rest = Searches.without(run, left, right);
    if (rest == null) {
      throw cannot("subtract", left, right);
    }
    return rest;
  }

  static Object multiply(Run run, Object left, Object right) {
    if (!Arithmetic.isNumber(left) || !Arithmetic.isNumber(right)) {
      throw cannot("multiply", left, right);
    }
    return Arithmetic.product(run, left, right);
  }

  /**
   * Checks that the left operand is a number, and the right one a number or a numeric string.
   * Returns the right one as a number.
   */
  static Object secondNumber(Run run, String verb, Object left, Object right) {
    Object number = Arithmetic.isNumber(left) ? numeric(run, right) : null;
    if (number == null) {
      throw cannot(verb, left, right);
    }
    return number;
  }

  static boolean equal(Run run, Object left, Object right) {
    if (left instanceof Str a && right instanceof Str b) {
      return a.contentEquals(run, b);
    } else if (PrimiTypes.isStringOrNumber(left)) {
      return scalarEquals(run, left, right);
    } else if (left instanceof Regex regex && PrimiTypes.isStringOrNumber(right)) {
      return regex.matches(run, text(run, right));
    } else if (left instanceof Boolean a && right instanceof Boolean b) {
      return a.equals(b);
    } else if (isFromOutside(left)) {
      return left == right;
    }
    throw cannot("compare", left, right);
  }

  /** The left side is a string or a number, and the two are not both strings. */
  private static boolean scalarEquals(Run run, Object left, Object right) {
    if (right instanceof Regex regex) {
      return regex.matches(run, text(run, left));
    } else if (right instanceof Boolean truth) {
      return Arithmetic.isNumber(left) && truth != Arithmetic.isZero(left);
    }
    Object a = numeric(run, left);
    Object b = numeric(run, right);
    return a != null && b != null && Arithmetic.compareNumbers(a, b) == 0;
  }

  /** Whether a value that is neither a string nor a number is null, a function or a handle. */
  private static boolean isFromOutside(Object value) {
    return !(value instanceof Boolean
        || value instanceof Regex
        || value instanceof Table
        || value instanceof Moment);
  }

  private static @Nullable Object numeric(Run run, Object value) {
    if (value instanceof Str text) {
      return NumberParser.plain(run, text);
    }
    return Arithmetic.isNumber(value) ? value : null;
  }

  private static Str text(Run run, Object value) {
    return ClassicNotation.INSTANCE.text(run, value);
  }

  private static ScriptError cannot(String verb, Object left, Object right) {
    return new ScriptError("Cannot " + verb + ": " + PrimiTypes.quoted(left, right));
  }
}
