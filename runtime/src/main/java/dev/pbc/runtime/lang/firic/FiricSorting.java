package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.collections.MergeSort;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** The order of {@code array.sort}: strings, then numbers and containers by size, then nulls. */
final class FiricSorting {
  /** The groups in ascending order. NaN has its own, or the order would not be total. */
  private enum Group {
    STRING,
    MAGNITUDE,
    NAN,
    NULL
  }

  private FiricSorting() {}

  /** Stable in both directions. */
  static void sort(Meter meter, Sequence array, boolean descending) {
    if (array.size() < 2) {
      return;
    }

    meter.allocateArray(array.size(), 2 * Integer.BYTES);
    Object[] items = array.toArray(meter);
    int[] sorted =
        MergeSort.sortedIndexes(
            meter, items, (a, b) -> (descending ? compare(meter, b, a) : compare(meter, a, b)) > 0);
    for (int index = 0; index < items.length; index++) {
      array.store(index, items[sorted[index]]);
    }
  }

  private static int compare(Meter meter, Object a, Object b) {

    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    Group group = groupOf(a);
    Group other = groupOf(b);
    if (group != other) {
      return group.compareTo(other);
    }
    return switch (group) {
      case STRING -> TextSearch.compare(meter, (Str) a, (Str) b);
      case MAGNITUDE -> Arithmetic.compareNumbers(magnitude(a), magnitude(b));
      case NAN, NULL -> 0;
    };
  }

  private static Group groupOf(Object value) {
    if (value instanceof Str) {
      return Group.STRING;
    } else if (value instanceof Double real && real.isNaN()) {
      return Group.NAN;
    } else if (Arithmetic.isNumber(value) || FiricValues.isContainer(value)) {
      return Group.MAGNITUDE;
    } else if (value == Nil.NIL) {
      return Group.NULL;
    }
    throw new ScriptError("cannot sort an array that holds a " + FiricValues.typeName(value));
  }

  private static Object magnitude(Object value) {
    if (value instanceof Sequence array) {
      return (long) array.size();
    }
    return value instanceof Table dictionary ? (Object) (long) dictionary.size() : value;
  }
}
