package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Str;

/** A string that spells an integer is the same array key as that integer. */
public final class Keys {
  /** The length of the smallest integer's text. */
  private static final int MAX_INTEGER_LENGTH = 20;

  private Keys() {}

  /** The integer that prints as exactly this text, if there is one, or else the text. */
  public static Object ofText(Str text) {
    return text.startsLikeInteger() ? parse(text) : text;
  }

  private static Object parse(Str text) {
    Long integer =
        text.length() > MAX_INTEGER_LENGTH ? null : NumberParser.canonicalInteger(text.toString());
    return integer == null ? text : integer;
  }

  /** The error for a value that cannot be a key. */
  public static ScriptError invalid(Object value) {
    ScriptError error = new ScriptError("Cannot use " + PrimiTypes.quoted(value) + " as an index");
    return value instanceof Moment ? error.withHint("use its to_string") : error;
  }
}
