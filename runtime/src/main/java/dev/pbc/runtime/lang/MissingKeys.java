package dev.pbc.runtime.lang;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the hint for a key that a map lacks. */
public final class MissingKeys {
  private static final int MAX_SEARCHED = 2_000;
  private static final int MAX_LISTED = 8;
  private static final int MAX_KEY_LENGTH = 40;

  private MissingKeys() {}

  /** Names the nearest keys, or else all if there are few. */
  public static @Nullable String hint(Table table, Object key) {
    List<String> keys = new ArrayList<>();
    int size;
    try {
      size = table.size();
      for (int position = 0; position < Math.min(table.end(), MAX_SEARCHED); position++) {
        boolean isHole = table.view() == null && table.valueAt(position) == null;
        if (!isHole
            && table.keyAt(position) instanceof Str text
            && text.length() <= MAX_KEY_LENGTH) {
          keys.add(text.toString());
        }
      }
    } catch (Failure unreadable) {
      // A view reads the host's object, which may fail, and the run may be at a limit.
      return null;
    }
    String near =
        key instanceof Str text && text.length() <= MAX_KEY_LENGTH
            ? Suggestions.didYouMeanAnyOf(text.toString(), keys)
            : null;
    if (near != null || keys.size() != size || size == 0 || size > MAX_LISTED) {
      return near;
    }
    return (size == 1 ? "the only key is '" : "the keys are '") + String.join("', '", keys) + "'";
  }
}
