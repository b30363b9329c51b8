package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Checks a builtin's arguments. */
final class PrimiArguments {
  private PrimiArguments() {}

  static Str string(Object value) {
    if (value instanceof Str string) {
      return string;
    }
    throw wrongType("string", value);
  }

  static Object number(Object value) {
    if (Arithmetic.isNumber(value)) {
      return value;
    }
    throw wrongType("number", value);
  }

  static boolean bool(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw wrongType("bool", value);
  }

  static Table array(Object value) {
    if (value instanceof Table array) {
      return array;
    }
    throw wrongType("array", value);
  }

  static Regex regex(Object value) {
    if (value instanceof Regex regex) {
      return regex;
    }
    throw wrongType("regex", value);
  }

  static Callable function(Object value) {
    if (value instanceof Callable function) {
      return function;
    }
    throw wrongType("function", value);
  }

  static Object stringOrNumber(Object value) {
    if (PrimiTypes.isStringOrNumber(value)) {
      return value;
    }
    throw wrongType("string or number", value);
  }

  /** A string, or a number that stands for its text. */
  static Str text(Run run, Object value) {
    return PrimiNotation.INSTANCE.printed(run, stringOrNumber(value));
  }

  static ScriptError tooFew(int expected, int given) {
    String noun = expected == 1 ? " argument" : " arguments";
    return new ScriptError("Function expects " + expected + noun + " (got " + given + ")");
  }

  static ScriptError wrongType(String expected, Object value) {
    return new ScriptError(
        "Wrong type of argument passed to function (expected "
            + expected
            + ", got "
            + PrimiTypes.nameOf(value)
            + ")");
  }
}
