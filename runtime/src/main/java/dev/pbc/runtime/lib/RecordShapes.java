package dev.pbc.runtime.lib;

import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the maps of one piece of outside data. Those with the same keys share them, as records from
 * one literal do. That saves most of their memory, and lets compiled code find a key by its
 * position.
 */
public final class RecordShapes {
  /** Data seldom has more kinds of record in turn. */
  private static final int REMEMBERED = 8;

  /** A map with more keys is a table to look things up in, and no record. */
  private static final int MAX_KEYS = 128;

  private final Run run;
  private final DataModel model;

  // The keys of the latest new shapes as they were given, and the first table of each.
  private final Object[][] keyLists = new Object[REMEMBERED][];
  private final Table[] firstTables = new Table[REMEMBERED];
  private int count;

  public RecordShapes(Run run, DataModel model) {
    this.run = run;
    this.model = model;
  }

  /**
   * Makes a map like an earlier one whose keys were equal to these, in any form that has {@code
   * equals}. Returns null if there was none. The map may keep the array of values.
   */
  public @Nullable Object likeEarlier(Object[] keys, Object[] values) {
    for (int shape = 0; shape < Math.min(count, REMEMBERED); shape++) {
      if (Arrays.equals(keyLists[shape], keys)) {
        run.step(keys.length);
        return model.mapOf(run, firstTables[shape].withValues(run, values));
      }
    }
    return null;
  }

  /** Remembers the keys of a new map, which must not change while this object is in use. */
  public void remember(Object[] keys, Object map) {
    Table table = Objects.requireNonNull(model.tableOf(run, map));
    if (table.size() == keys.length && keys.length <= MAX_KEYS) {
      keyLists[count % REMEMBERED] = keys;
      firstTables[count++ % REMEMBERED] = table;
    }
  }
}
