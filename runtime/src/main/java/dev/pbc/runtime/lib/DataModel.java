package dev.pbc.runtime.lib;

import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import org.jspecify.annotations.Nullable;

/**
 * How a language represents lists and maps, for code that converts data from or to another form.
 */
public interface DataModel {
  /** Creates the language's list of these values. The list may keep the array. */
  Container makeList(Run run, Object[] values);

  /** Creates the language's map, pairing the keys and values by index. The last of a key wins. */
  default Object makeMap(Run run, Object[] keys, Object[] values) {
    Table map = Table.emptyMap(run, keys.length);
    for (int entry = 0; entry < keys.length; entry++) {
      run.step(1);
      map.put(run, key(run, keys[entry]), values[entry]);
    }
    return mapOf(run, map);
  }

  /**
   * The language's list or map that shows a view. The caller charges for it.
   *
   * @param isVariable whether it is the value of one of the host's variables, and not a part of one
   */
  default Object showing(View view, boolean isVariable) {
    return view.isList() ? Sequence.showing(view) : Table.showing(view);
  }

  /** The key that a value becomes in the language's maps. It fails if the value can be none. */
  Object key(Run run, Object value);

  /** Tells a script's author how to get a copy that may be changed. */
  default String adviceOnCopying() {
    return "build a new one from its elements";
  }

  /** The language's map of a table whose keys it has accepted before. */
  default Object mapOf(Run run, Table entries) {
    return entries;
  }

  /** Whether a table is a list to the world outside, rather than a map. */
  default boolean isList(Table table) {
    return !table.cameAsMap() && table.isList();
  }

  /** The inverse of {@link #mapOf}. It gives any other value back as it is. */
  default Object containerOf(Object value) {
    return value;
  }

  /** The entries of a value that leaves the script as a map but is no table; otherwise null. */
  default @Nullable Table entries(Run run, Object value) {
    return null;
  }

  /** The value itself if it is a table, and otherwise its {@link #entries}. */
  default @Nullable Table tableOf(Run run, Object value) {
    return value instanceof Table table ? table : entries(run, value);
  }
}
