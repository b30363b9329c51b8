package dev.pbc.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Meter meter = new Meter(Budget.NONE);
  private final SplittableRandom random = new SplittableRandom(1);

  /** A table, and the map that it should behave like. */
  private final class Pair {
    final Table table;
    final Map<Object, Object> model;
    long nextKey;

    Pair(Table table, Map<Object, Object> model, long nextKey) {
      this.table = table;
      this.model = new LinkedHashMap<>(model);
      this.nextKey = nextKey;
    }

    void change(Object key, Object value) {
      switch (random.nextInt(8)) {
        case 0, 1, 2 -> {
          table.put(meter, key, value);
          model.put(key, value);
          nextKey = key instanceof Long integer ? Math.max(nextKey, integer + 1) : nextKey;
        }
        case 3, 4 -> {
          table.append(meter, value);
          model.put(nextKey++, value);
        }
        case 5 -> assertEquals(model.remove(key), table.remove(meter, key));
        case 6 -> {
          Object last = model.keySet().stream().reduce((first, second) -> second).orElse("none");
          assertEquals(model.remove(last), table.pop(meter));
          nextKey -= nextKey > 0 && last.equals(nextKey - 1) ? 1 : 0;
        }
        default -> assertEquals(model.get(key), table.get(meter, key));
      }
    }

    Object anyKey(int oddness) {
      if (random.nextInt(100) >= oddness) {
        return (long) random.nextInt(model.size() + 1);
      }
      int number = random.nextInt(-3, 20);
      return List.of((long) number, number + 0.5, Str.of("k" + number), number > 0)
          .get(random.nextInt(4));
    }

    List<Map.Entry<Object, Object>> entries() {
      return model.entrySet().stream().map(it -> Map.entry(it.getKey(), it.getValue())).toList();
    }

    void check() {
      assertEquals(entries(), walk(table.snapshot()));
      assertEquals(model.size(), table.size());
      assertEquals(nextKey, table.nextKey());
      model.forEach((key, value) -> assertEquals(value, table.get(meter, key)));
    }
  }

  private List<Map.Entry<Object, Object>> walk(Cursor cursor) {
    List<Map.Entry<Object, Object>> entries = new ArrayList<>();
    for (Object value = cursor.next(meter); value != null; value = cursor.next(meter)) {
      entries.add(Map.entry(cursor.key(), value));
    }
    return entries;
  }

  @Test
  void copiesAndSnapshotsBehaveLikeMapsOfTheirOwn() {
    KeyIndex literal = KeyIndex.of(Str.of("k1"));
    for (int round = 0; round < 500; round++) {
      List<Pair> pairs = new ArrayList<>();
      pairs.add(new Pair(Table.empty(meter), Map.of(), 0));
      pairs.add(
          new Pair(Table.ofRecord(meter, literal, new Object[] {0L}), Map.of(Str.of("k1"), 0L), 0));
      List<Runnable> openSnapshots = new ArrayList<>();
      for (long step = 0; step < 150; step++) {
        Pair pair = pairs.get(random.nextInt(pairs.size()));
        int choice = random.nextInt(40);
        if (choice == 0) {
          pairs.add(new Pair(pair.table.copy(meter), pair.model, pair.nextKey));
        } else if (choice < 6) {
          Cursor snapshot = pair.table.snapshot();
          List<Map.Entry<Object, Object>> expected = pair.entries();
          openSnapshots.add(() -> assertEquals(expected, walk(snapshot)));
        } else if (choice < 10 && !openSnapshots.isEmpty()) {
          openSnapshots.remove(random.nextInt(openSnapshots.size())).run();
        } else {
          pair.change(pair.anyKey(round % 4 * 20), ContainerTest.anyItem(random, round / 4));
        }
      }
      openSnapshots.forEach(Runnable::run);
      pairs.forEach(Pair::check);
    }
  }

  @Test
  void aWholeDoubleIsItsIntegersKey() {
    Table table = Table.ofArray(meter, new Object[] {"zero", "one"});
    assertEquals("one", table.get(meter, 1.0));
    table.put(meter, Long.MAX_VALUE, "last");
    assertEquals("zero", table.get(meter, -0.0));
    assertNull(table.get(meter, 0x1p63));
    assertThrows(ScriptError.class, () -> table.append(meter, "one more"));
  }

  @Test
  void aQueueStaysSmall() {
    Table table = Table.empty(meter);
    for (long item = 0; item < 10_000; item++) {
      table.append(meter, item);
      table.remove(meter, item - 5);
    }
    assertEquals(5, table.size());
    assertTrue(table.end() < 20, table.end() + " positions");
  }

  @Test
  void loansEndButSharingDoesNot() {
    Table table = Table.empty(meter);
    table.lend();
    table.lend();
    table.reclaim();
    assertTrue(table.isBorrowed());
    table.reclaim();
    assertFalse(table.isBorrowed());
    table.share();
    table.reclaim();
    assertTrue(table.isBorrowed());
    assertFalse(table.copy(meter).isBorrowed());
  }

  @Test
  void consecutiveKeysSurviveGapsAndRemovals() {
    Table table = Table.empty(meter);
    for (long key : new long[] {1, 2, 3, 4, 9, 5, 1L << 32 | 2}) {
      table.put(meter, key, key * 10);
    }
    table.remove(meter, 3L);
    assertNull(table.get(meter, 3L));
    assertNull(table.get(meter, 0L));
    for (long key : new long[] {1, 2, 4, 9, 5, 1L << 32 | 2}) {
      assertEquals(key * 10, table.get(meter, key));
      assertEquals(key * 10, table.get(meter, (double) key));
    }
  }
}
