package dev.pbc.runtime.lib;

import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/**
 * How a language represents lists and maps, for code that converts data from or to another form.
 */
public interface DataModel {
  /** Creates the language's list of these values. The list may keep the array. */
  Container makeList(Run run, Object[] values);

  /** Creates the language's map, pairing the keys and values by index. */
  Object makeMap(Run run, Object[] keys, Object[] values);

  /** The language's map of a table whose keys it has accepted before. */
  default Object mapOf(Run run, Table entries) {
    return entries;
  }

  /** Whether a table is a list to the world outside, rather than a map. */
  default boolean isList(Table table) {
    return !table.cameAsMap() && table.isList();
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
