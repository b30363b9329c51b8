package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** The searches in a string that both dialects offer, each under its own names. */
public final class Searches {
  private Searches() {}

  /** The position of the first occurrence, or false. */
  public static Object first(Run run, Str text, Str needle) {
    return positionOrFalse(TextSearch.indexOf(run, text, needle, 0));
  }

  /** The position of the last occurrence, or false. */
  public static Object last(Run run, Str text, Str needle) {
    return positionOrFalse(TextSearch.lastIndexOf(run, text, needle));
  }

  private static Object positionOrFalse(int position) {
    return position == TextSearch.NOT_FOUND ? false : (Object) (long) position;
  }

  public static long count(Run run, Str text, Str needle) {
    if (needle.isEmpty()) {
      throw new ScriptError("Cannot count the occurrences of an empty string");
    }
    return TextSearch.count(run, text, needle);
  }

  /** String minus string, or string minus regex; null for any other operands. */
  public static @Nullable Str without(Run run, Object left, Object right) {
    if (left instanceof Str text && right instanceof Str needle) {
      return TextSearch.replace(run, text, needle, Str.EMPTY);
    }
    if (left instanceof Str text && right instanceof Regex regex) {
      return regex.replaceAll(run, text, Str.EMPTY);
    }
    return null;
  }

  /** Replaces each key of an array by its element, in the result of the replacement before. */
  public static Str replacePairs(Run run, Notation notation, Str text, Table pairs) {
    Str result = text;
    long held = run.mark();
    for (int position = 0; position < pairs.end(); position++) {
      run.step(1);
      Object element = pairs.valueAt(position);
      if (element != null) {
        Str needle = notation.text(run, pairs.keyAt(position));
        result = TextSearch.replace(run, result, needle, notation.text(run, element));
        result.releaseAllElse(run, held);
      }
    }
    return result;
  }
}
