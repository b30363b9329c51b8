package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** The builtins that take values of several types. */
final class GeneralFunctions {
  private static final Str NEWLINE = Str.of("\n");

  private GeneralFunctions() {}

  static Object print(Run run, Object value) {
    run.print(PrimiNotation.INSTANCE.printed(run, value));
    run.print(NEWLINE);
    return Nil.NIL;
  }

  static Object check(Run run, Object condition, Object description) {
    boolean holds = PrimiArguments.bool(condition);
    Str reason = PrimiArguments.string(description);
    if (!holds) {
      throw new ScriptError(
          reason.isEmpty()
              ? "Assertion failed"
              : "Assertion failed (" + reason.abbreviated() + ")");
    }
    return true;
  }

  static Object length(Run run, Object value) {
    if (value instanceof Str string) {
      return (long) string.length();
    } else if (value instanceof Table array) {
      return (long) array.size();
    }
    throw PrimiArguments.wrongType("string or array", value);
  }

  static Object toText(Run run, Object value) {
    if (!PrimiTypes.isStringOrNumber(value) && !(value instanceof Boolean)) {
      throw PrimiArguments.wrongType("string, number or bool", value);
    }
    return PrimiNotation.INSTANCE.text(run, value);
  }

  static Object toNumber(Run run, Object value) {
    Object number = PrimiConversions.toNumber(run, value);
    if (number == null) {
      throw PrimiArguments.wrongType("string, number or bool", value);
    }
    return number;
  }

  static Object toBool(Run run, Object value) {
    if (!PrimiTypes.isStringOrNumber(value)
        && !(value instanceof Boolean || value instanceof Table)) {
      throw PrimiArguments.wrongType("string, number, bool or array", value);
    }
    return PrimiConversions.toBool(value);
  }
}
