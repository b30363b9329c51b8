package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.collections.MergeSort;
import dev.pbc.runtime.lib.collections.MergeSort.Order;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;

/** The sorting builtins. Each changes the array that it is given. */
final class PhpSorting {
  /** What an array is sorted by, and what becomes of its keys. */
  enum By {
    VALUE,
    VALUE_KEEPING_KEYS,
    KEY
  }

  private PhpSorting() {}

  static Object byComparison(Run run, String function, Object array, By by, boolean descending) {
    Table table = Parameters.array(function, "array", array);
    Order order =
        descending
            ? (first, second) -> PhpComparison.compare(run, second, first) > 0
            : (first, second) -> PhpComparison.compare(run, first, second) > 0;
    return sort(run, table, order, by);
  }

  static Object byCallback(Run run, Object array, Object callback) {
    Table table = Parameters.array("usort", "array", array);
    Callable compare = Parameters.callback(run, "usort", callback);
    // While it is on loan, a callback that writes to the array gets a copy.
    table.lend();
    // This stands for the arrays of the sort, whose values the table has too.
    run.holdBytes(2L * Cost.SLOT * table.size());
    Order order =
        (first, second) -> PhpConversions.toInt(run, run.call2(compare, first, second)) > 0;
    try {
      return sort(run, table, order, By.VALUE);
    } finally {
      table.reclaim();
    }
  }

  private static boolean sort(Run run, Table table, Order order, By by) {
    boolean keepsKeys = by != By.VALUE;
    if (table.size() == 0) {
      // As in PHP, an emptied array keeps its next key.
      return true;
    }
    int size = run.allocateArray(table.size(), Cost.SLOT);
    Object[] keys = new Object[size];
    Object[] values = new Object[size];

    Entries entry = new Entries(run, table);
    for (int index = 0; entry.next(); index++) {
      keys[index] = keepsKeys ? entry.key() : Nil.NIL;
      values[index] = entry.value();
    }
    Table sorted = Table.withCapacity(run, size);
    for (int index : MergeSort.sortedIndexes(run, by == By.KEY ? keys : values, order)) {
      if (keepsKeys) {
        sorted.put(run, keys[index], values[index]);
      } else {
        sorted.append(run, values[index]);
      }
    }
    if (keepsKeys) {
      sorted.raiseNextKey(run, table.nextKey());
    }
    table.replaceContents(sorted);
    return true;
  }
}
