package dev.pbc.vm.host;

import dev.pbc.runtime.bytecode.Quoting;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/** Writes the paths by which messages name a part of some data, such as {@code order.lines[3]}. */
public final class DataPath {
  private static final int MAX_KEY_LENGTH = 60;

  private DataPath() {}

  /** What a key adds to a path: {@code .name}, {@code ["any text"]} or {@code [3]}. */
  public static String step(@Nullable Object key) {
    if (key instanceof Number || key instanceof Boolean) {
      return "[" + key + "]";
    } else if (key instanceof Str text) {
      return step(text.abbreviated());
    } else if (key instanceof Enum<?> constant && key != Nil.NIL) {
      return step(constant.name());
    }
    if (!(key instanceof String text)) {
      return key == null || key == Nil.NIL ? "[null]" : "[?]";
    }
    String shown = Failure.shortened(text, MAX_KEY_LENGTH);
    return isName(shown) ? "." + shown : "[" + Quoting.quote(shown) + "]";
  }

  private static boolean isName(String text) {
    return !text.isEmpty()
        && !Character.isDigit(text.charAt(0))
        && text.chars().allMatch(unit -> unit == '_' || Character.isLetterOrDigit(unit));
  }
}
