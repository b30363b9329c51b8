package dev.pbc.runtime.lib;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the maps of outside data. Those with the same keys share them, as records from one literal
 * do. That saves most of their memory, and lets compiled code find a key by its position. It is for
 * one thread.
 */
public final class RecordShapes {
  /** Data seldom has more kinds of record in turn. */
  private static final int REMEMBERED = 8;

  /** A map with more keys is a table to look things up in, and no record. */
  private static final int MAX_KEYS = 128;

  private final DataModel model;
  private final boolean outlivesRuns;

  // The keys of the latest new shapes as they were given, and the index of each.
  private final Object[][] keyLists = new Object[REMEMBERED][];
  private final KeyIndex[] indexes = new KeyIndex[REMEMBERED];
  private int count;

  private RecordShapes(DataModel model, boolean outlivesRuns) {
    this.model = model;
    this.outlivesRuns = outlivesRuns;
  }

  /** For one piece of data. Its run pays for each shape. */
  public static RecordShapes forOneRun(DataModel model) {
    return new RecordShapes(model, false);
  }

  /**
   * For the data of many runs of one program. No run pays for a shape, so what a run is charged
   * does not depend on those before it.
   */
  public static RecordShapes forManyRuns(DataModel model) {
    return new RecordShapes(model, true);
  }

  /**
   * Makes a map whose keys are strings. Returns null if a key occurs twice. The map may keep the
   * array of values, and the array of keys must not change afterwards.
   */
  public @Nullable Object makeMap(Run run, Namespace script, Object[] keys, Object[] values) {
    Object map = likeEarlier(run, keys, values);
    if (map != null) {
      return map;
    }
    Object[] constants = new Object[keys.length];
    for (int member = 0; member < keys.length; member++) {
      Str key = (Str) keys[member];
      Str constant = key.length() < Meter.BYTES_PER_STEP ? script.constant(key.toString()) : null;
      constants[member] = constant == null ? key : constant;
    }
    long usedBefore = run.bytesUsed();
    map = model.makeMap(run, constants, values);
    if (Objects.requireNonNull(model.tableOf(run, map)).size() < keys.length) {
      return null;
    }
    KeyIndex index = remember(run, keys, map);
    if (index == null || !outlivesRuns) {
      return map;
    }
    index.makePermanentWithKeys();
    run.refundTo(usedBefore);
    return likeEarlier(run, keys, values);
  }

  /**
   * Makes a map like an earlier one whose keys were equal to these, in any form that has {@code
   * equals}. Returns null if there was none. The map may keep the array of values.
   */
  public @Nullable Object likeEarlier(Run run, Object[] keys, Object[] values) {
    for (int shape = 0; shape < Math.min(count, REMEMBERED); shape++) {
      if (Arrays.equals(keyLists[shape], keys)) {
        run.step(keys.length);
        return model.mapOf(run, Table.ofRecord(run, indexes[shape], values));
      }
    }
    return null;
  }

  /** Remembers the keys of a new map. Returns their index, or null if the map is no record. */
  public @Nullable KeyIndex remember(Run run, Object[] keys, Object map) {
    Table table = Objects.requireNonNull(model.tableOf(run, map));
    if (table.size() != keys.length || keys.length > MAX_KEYS) {
      return null;
    }
    KeyIndex index = table.shareKeys();
    keyLists[count % REMEMBERED] = keys;
    indexes[count % REMEMBERED] = index;
    // The count stays small, however many shapes a long file has.
    count = count + 1 == 2 * REMEMBERED ? REMEMBERED : count + 1;
    return index;
  }
}
