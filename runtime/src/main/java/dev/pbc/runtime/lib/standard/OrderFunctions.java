package dev.pbc.runtime.lib.standard;

import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.COLLECTIONS;

import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.collections.MergeSort;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/** {@code compare}, and the functions that go by its order. */
final class OrderFunctions extends FunctionGroup {
  OrderFunctions(StandardLibrary language, LibraryQuery query) {
    super(language, query);
  }

  @Override
  @Nullable NativeFunction declare() {
    if (is(
        COLLECTIONS,
        "compare",
        "x y",
        "-1, 0 or 1, for two numbers, strings, dates, times, or lists of those."))
      return query.of2((run, x, y) -> (long) compare(run, x, y));
    if (is(
        COLLECTIONS,
        "sort",
        "a key?",
        "A list in the order of `compare`, of the elements or of `key` of each. It is stable."))
      return query.of2(this::sort);
    if (is(
        COLLECTIONS, "min", "a | x y ...", "The least element or argument; the first of equals."))
      return query
          .variadic((run, values) -> extreme(run, values, -1))
          .withIntrinsics(Intrinsic.MIN_OF_INTEGERS);
    if (is(
        COLLECTIONS,
        "max",
        "a | x y ...",
        "The greatest element or argument; the first of equals."))
      return query
          .variadic((run, values) -> extreme(run, values, 1))
          .withIntrinsics(Intrinsic.MAX_OF_INTEGERS);
    return null;
  }

  private int compare(Run run, Object x, Object y) {
    return x instanceof Long a && y instanceof Long b
        ? Long.compare(a, b)
        : compare(run, x, y, null);
  }

  /** The guard has the lists of the left side that the comparison is inside of. */
  private int compare(Run run, Object x, Object y, @Nullable CycleGuard ancestors) {
    if (Arithmetic.isNumber(x) && Arithmetic.isNumber(y)) {
      int order = language.compareNumbers(run, x, y);
      return order == Arithmetic.UNORDERED ? 0 : order;
    } else if (x instanceof Str a && y instanceof Str b) {
      return TextSearch.compare(run, a, b);
    } else if (x instanceof Moment a && y instanceof Moment b) {
      if (!a.isLike(b)) {
        throw a.unlike(query.found().name() + ": cannot compare", b);
      }
      return a.compare(b);
    } else if (x instanceof Container a && y instanceof Container b) {
      if (!isList(run, a) || !isList(run, b)) {
        throw error("cannot compare a map; only a list has an order", true);
      }
      return compareLists(run, a, b, ancestors);
    }
    throw error("cannot compare " + language.typeName(x) + " and " + language.typeName(y), true);
  }

  private int compareLists(Run run, Container a, Container b, @Nullable CycleGuard outer) {
    // A key is usually a flat list, which needs no guard.
    CycleGuard ancestors = outer;
    int order = 0;
    int left = 0;
    int right = 0;
    for (int rest = Math.min(a.size(), b.size()); order == 0 && rest > 0; rest--) {
      run.step(1);
      left = nextPosition(a, left);
      right = nextPosition(b, right);
      Object x = a.glance(run, left++);
      Object y = b.glance(run, right++);
      if (!(x instanceof Container)) {
        order = compare(run, x, y);
        continue;
      }
      ancestors = ancestors == null ? new CycleGuard() : ancestors;
      if (!ancestors.descend(run, x)) {
        throw failure("cannot compare a list that contains itself");
      }
      order = compare(run, x, y, ancestors);
      ancestors.leave(x);
    }
    return order != 0 ? order : Integer.compare(a.size(), b.size());
  }

  /** A table may be a list and yet have holes, if a key was removed and then added again. */
  private static int nextPosition(Container list, int from) {
    int position = from;
    while (list.size() != list.end() && list.valueAt(position) == null) {
      position++;
    }
    return position;
  }

  private Object sort(Run run, Object a, Object key) {
    Container source = collection(a, "a");
    Callable function = isGiven(key) ? function(key, "key") : null;
    // The sort's two arrays of indexes are paid for here too.
    int size =
        run.allocateArray(
            source.size(), (function == null ? 1 : 2) * Cost.SLOT + 2 * Integer.BYTES);
    Object[] elements = new Object[size];
    try (Walk walk = new Walk(run, source)) {
      for (int index = 0; walk.next(); index++) {
        elements[index] = walk.element();
      }
    }
    Object[] keys = function == null ? elements : new Object[size];
    run.hold(elements, keys);
    for (int index = 0; function != null && index < size; index++) {
      keys[index] = run.call1(function, elements[index]);
    }
    if (size == 1) {
      requireOrder(run, keys[0]);
    }
    Container sorted = language.newList(run, size);
    for (int index : MergeSort.sortedIndexes(run, keys, (x, y) -> compare(run, x, y) > 0)) {
      sorted.append(run, elements[index]);
    }
    return sorted;
  }

  /** A value that has no order is an error even when there is nothing to compare it with. */
  private void requireOrder(Run run, Object value) {
    compare(run, value, value);
  }

  /** {@code wanted} is what {@code compare} gives for a value that beats the best so far. */
  private Object extreme(Run run, Object[] arguments, int wanted) {
    if (isGiven(arguments[1])) {
      Object best = arguments[0];
      for (int index = 1; index < arguments.length; index++) {
        best = compare(run, arguments[index], best) == wanted ? arguments[index] : best;
      }
      return best;
    }
    try (Walk walk = new Walk(run, collection(arguments[0], "a single argument"))) {
      if (!walk.next()) {
        throw failure("a is empty");
      }
      Object best = walk.element();
      requireOrder(run, best);
      long start = run.mark();
      for (long kept = 0; walk.next(); run.releaseTo(start + kept)) {
        if (compare(run, walk.element(), best) == wanted) {
          best = walk.element();
          kept = run.mark() - start - kept;
        }
      }
      return best;
    }
  }
}
