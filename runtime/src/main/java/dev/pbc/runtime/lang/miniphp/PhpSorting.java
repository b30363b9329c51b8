package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;

/**
 * The sorting builtins. They use a merge sort of their own, since the JDK's fails on an order that
 * is inconsistent, and its number of comparisons is not promised to stay the same.
 */
final class PhpSorting {
  /** Whether the first of two items belongs after the second. */
  private interface Order {
    boolean after(Object first, Object second);
  }

  private PhpSorting() {}

  static Object byComparison(Run run, Builtin function, Object array) {
    Table table = Parameters.array(function.spelling(), "array", array);
    Order order =
        function == Builtin.RSORT || function == Builtin.ARSORT
            ? (first, second) -> PhpComparison.compare(run, second, first) > 0
            : (first, second) -> PhpComparison.compare(run, first, second) > 0;
    boolean keepsKeys = function != Builtin.SORT && function != Builtin.RSORT;
    return sort(run, table, order, function == Builtin.KSORT, keepsKeys);
  }

  static Object byCallback(Run run, Object array, Object callback) {
    Table table = Parameters.array("usort", "array", array);
    Callable compare = Parameters.callback(run, "usort", callback);
    // While it is on loan, a callback that writes to the array gets a copy.
    table.lend();
    Order order =
        (first, second) -> PhpConversions.toInt(run, run.call(compare, first, second)) > 0;
    try {
      return sort(run, table, order, false, false);
    } finally {
      table.reclaim();
    }
  }

  private static boolean sort(Run run, Table table, Order order, boolean byKey, boolean keepsKeys) {
    if (table.size() == 0) {
      // As in PHP, an emptied array keeps its next key.
      return true;
    }
    int size = run.allocateArray(table.size(), Cost.SLOT);
    Object[] keys = new Object[size];
    Object[] values = new Object[size];
    int[] ranks = new int[size];
    Entries entry = new Entries(run, table);
    for (int index = 0; entry.next(); index++) {
      keys[index] = keepsKeys ? entry.key() : Nil.NIL;
      values[index] = entry.value();
      ranks[index] = index;
    }
    Table sorted = Table.withCapacity(run, size);
    for (int index : mergeSort(run, ranks, byKey ? keys : values, order)) {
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

  /** Sorts indexes into the items, merging runs of twice the length in each pass. */
  private static int[] mergeSort(Meter meter, int[] indexes, Object[] items, Order order) {
    int size = indexes.length;
    int[] from = indexes;
    int[] to = new int[size];
    for (long length = 1; length < size; length *= 2) {
      for (long start = 0; start < size; start += 2 * length) {
        int middle = (int) Math.min(start + length, size);
        int end = (int) Math.min(start + 2 * length, size);
        int left = (int) start;
        int right = middle;
        for (int out = left; out < end; out++) {
          meter.step(1);
          boolean takesRight =
              left == middle || (right < end && order.after(items[from[left]], items[from[right]]));
          to[out] = takesRight ? from[right++] : from[left++];
        }
      }
      int[] merged = to;
      to = from;
      from = merged;
    }
    return from;
  }
}
