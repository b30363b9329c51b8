package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.text.TextEdit;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** The operators of modern Primi, which never convert between numbers and strings. */
final class PrimiOperators {
  private PrimiOperators() {}

  static Object add(Run run, Object left, Object right) {
    if (left instanceof Str head && right instanceof Str tail) {
      return head.concat(run, tail);
    }
    requireNumbers("+", left, right);
    return Arithmetic.sum(run, left, right);
  }

  static Object subtract(Run run, Object left, Object right) {
    Str rest = Searches.without(run, left, right);
    if (rest != null) {
      return rest;
    }
    requireNumbers("-", left, right);
    return Arithmetic.difference(run, left, right);
  }

  static Object multiply(Run run, Object left, Object right) {
    if (left instanceof Str text && isCount(right)) {
      return TextEdit.repeat(run, text, Arithmetic.toLong(right));
    }
    if (right instanceof Str text && isCount(left)) {
      return TextEdit.repeat(run, text, Arithmetic.toLong(left));
    }
    requireNumbers("*", left, right);
    return Arithmetic.product(run, left, right);
  }

  private static boolean isCount(Object value) {
    return Arithmetic.isWholeNumber(value) && Arithmetic.toLong(value) >= 0;
  }

  static Object divide(Run run, Object left, Object right) {
    requireNumbers("/", left, right);
    return DialectRuntime.quotient(run, left, right);
  }

  static Object remainder(Run run, Object left, Object right) {
    requireNumbers("%", left, right);
    return Arithmetic.truncatedRemainder(run, left, DialectRuntime.nonZero(right));
  }

  static Object negate(Run run, Object operand) {
    if (!Arithmetic.isNumber(operand)) {
      throw DialectRuntime.typeError("Cannot use operator '-' with ", operand);
    }
    return Arithmetic.negation(run, operand);
  }

  private static void requireNumbers(String symbol, Object left, Object right) {
    if (!Arithmetic.isNumber(left) || !Arithmetic.isNumber(right)) {
      throw misuse(symbol, left, right);
    }
  }

  private static ScriptError misuse(String symbol, Object left, Object right) {
    ScriptError error =
        new ScriptError(
            "Cannot use operator '" + symbol + "' with " + PrimiTypes.quoted(left, right));
    return symbol.equals("+")
            && PrimiTypes.isStringOrNumber(left)
            && PrimiTypes.isStringOrNumber(right)
        ? error.withHint("convert one side with .to_string() or .to_number()")
        : error;
  }

  static boolean ordered(Run run, BinaryOperator operator, Object left, Object right) {
    if (!Arithmetic.isNumber(left) || !Arithmetic.isNumber(right)) {
      throw incomparable(left, right);
    }
    return PrimiRuntime.INSTANCE.inOrder(run, operator, left, right);
  }

  static boolean equal(Run run, Object left, Object right) {
    if (PrimiTypes.indexOf(left) == PrimiTypes.indexOf(right) && !(left instanceof Callable)) {
      return PrimiRuntime.INSTANCE.same(run, left, right);
    } else if (comparesByTruth(left, right) || comparesByTruth(right, left)) {
      return PrimiConversions.toBool(left) == PrimiConversions.toBool(right);
    } else if (PrimiTypes.isStringOrNumber(left) && PrimiTypes.isStringOrNumber(right)) {
      return false;
    } else if (left instanceof Str text && right instanceof Regex regex) {
      return regex.matches(run, text);
    } else if (left instanceof Regex regex && right instanceof Str text) {
      return regex.matches(run, text);
    }
    throw incomparable(left, right);
  }

  static boolean isIn(Run run, Object sought, Object whole) {
    if (whole instanceof Table array) {
      return PrimiRuntime.INSTANCE.contains(run, array, sought);
    } else if (sought instanceof Str part && whole instanceof Str text) {
      return TextSearch.contains(run, text, part);
    }
    throw misuse("in", sought, whole)
        .withHint("'in' looks for an element in an array, or for a string in a string");
  }

  /** Joins two parts of a string with insertions. */
  static Str concat(Run run, Object left, Object right) {
    return PrimiNotation.INSTANCE
        .printed(run, left)
        .concat(run, PrimiNotation.INSTANCE.printed(run, right));
  }

  private static boolean comparesByTruth(Object one, Object other) {
    return one instanceof Boolean && (other == Nil.NIL || Arithmetic.isNumber(other));
  }

  private static ScriptError incomparable(Object left, Object right) {
    ScriptError error = new ScriptError("Cannot compare " + PrimiTypes.quoted(left, right));
    if (left instanceof Str && right instanceof Str) {
      return error.withHint("to put strings in order, write compare(a, b) < 0");
    } else if (((left instanceof Str && right instanceof Number)
        || (left instanceof Number && right instanceof Str))) {
      return error.withHint("read the string with .to_number() first");
    } else if ((left instanceof Moment && right instanceof Str)
        || (left instanceof Str && right instanceof Moment)) {
      return error.withHint("read the text with to_date or to_time first");
    }
    return (left == Nil.NIL) != (right == Nil.NIL)
        ? error.withHint("to test for null, write 'value is null' or 'value is not null'")
        : error;
  }
}
