package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.time.Moment;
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

  /** The message of an error that a handler has caught. */
  static Object message(Run run, Object error) {
    if (error instanceof ScriptError caught) {
      return Str.of(run, caught.getMessage());
    }
    throw PrimiArguments.wrongType("error", error);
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
    if (!PrimiTypes.isStringOrNumber(value)
        && !(value instanceof Boolean || value instanceof Moment)) {
      throw PrimiArguments.wrongType("string, number or bool", value);
    }
    return PrimiNotation.INSTANCE.text(run, value);
  }

  static Object toNumber(Run run, Object value) {
    Object number = NumberParser.lenient(run, value);
    if (number == null) {
      throw PrimiArguments.wrongType("string, number or bool", value);
    }
    return number;
  }

  static Object toBool(Run run, Object value) {
    if (!PrimiTypes.isStringOrNumber(value)
        && !(value instanceof Boolean || value instanceof Table || value instanceof Moment)) {
      throw PrimiArguments.wrongType("string, number, bool or array", value);
    }
    return PrimiConversions.toBool(value);
  }
}
