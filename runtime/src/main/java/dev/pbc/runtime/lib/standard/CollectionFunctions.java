package dev.pbc.runtime.lib.standard;

import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.BASICS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.COLLECTIONS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.MAPS;
import static dev.pbc.runtime.lib.standard.StandardLibrary.Part.RANGE;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Intervals;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions that take lists and maps apart and build new ones. */
final class CollectionFunctions extends FunctionGroup {

  CollectionFunctions(StandardLibrary language, LibraryQuery query) {
    super(language, query);
  }

  @Override
  @Nullable NativeFunction declare() {
    if (is(MAPS, "keys", "a", "A list of the keys."))
      return query.of1((run, a) -> column(run, a, true));
    if (is(MAPS, "values", "a", "A list of the elements."))
      return query.of1((run, a) -> column(run, a, false));
    if (is(MAPS, "remove", "a key", "Takes the key out of `a`, and gives its element or null."))
      return query.of2(this::remove);
    if (is(BASICS, "map", "a f", "The result of `f` for each element. A map keeps its keys."))
      return query.of2(this::map);
    if (is(
        COLLECTIONS, "filter", "a f", "The elements for which `f` is true. A map keeps its keys."))
      return query.of2(this::filter);
    if (is(COLLECTIONS, "find", "a f", "The first element for which `f` is true, or null."))
      return query.of2((run, a, f) -> Objects.requireNonNullElse(first(run, a, f, true), Nil.NIL));
    if (is(COLLECTIONS, "any", "a f", "Whether `f` is true for some element."))
      return query.of2((run, a, f) -> first(run, a, f, true) != null);
    if (is(COLLECTIONS, "all", "a f", "Whether `f` is true for every element."))
      return query.of2((run, a, f) -> first(run, a, f, false) == null);
    if (is(COLLECTIONS, "count", "a f", "For how many elements `f` is true."))
      return query.of2(this::count);
    if (is(COLLECTIONS, "reduce", "a f start", "Applies `f(so_far, element)` from the left."))
      return query.of3(this::reduce);
    if (is(
        COLLECTIONS,
        "sum",
        "a f?",
        "The sum of the elements, or of `f` of each; 0 if there are none."))
      return query.of2(this::sum);
    if (is(
        COLLECTIONS,
        "slice",
        "v from to?",
        "The part of a string or list from `from` up to but not `to`. A negative position counts from the end."))
      return query.of3(this::slice);
    if (is(COLLECTIONS, "unique", "a", "A list of the elements without later repeats."))
      return query.of1(this::unique);
    if (is(
        MAPS,
        "group_by",
        "a f",
        "A map from each result of `f` to a list of the elements that gave it."))
      return query.of2(this::groupBy);
    if (is(
        COLLECTIONS,
        "merge",
        "a b",
        "Two lists joined, or else all keys of both, with the elements of `b` winning."))
      return query.of2(this::merge);
    if (isRange()) return query.of3((run, a, b, step) -> list(run, range(run, a, b, step)));
    if (is(COLLECTIONS, "filled", "n v", "A list of `n` times the same `v`."))
      return query.of2(this::filled);
    return null;
  }

  private boolean isRange() {
    return is(
        RANGE,
        "range",
        "to | from to step?",
        "The whole numbers from `from` (0) up to but not `to`, `step` (1) apart.");
  }

  NativeFunction countingRange() {
    isRange();
    return query.of3(this::range);
  }

  // Keys

  private Object column(Run run, Object a, boolean keys) {
    Container source = collection(a, "a");
    Container column = language.newList(run, source.size());
    try (Walk walk = new Walk(run, source)) {
      for (long held = run.mark(); walk.next(); held = run.mark()) {
        if (keys) {
          run.releaseTo(held);
        }
        column.append(run, keys ? walk.key() : walk.element());
      }
    }
    return column;
  }

  private Object remove(Run run, Object a, Object key) {
    if (collection(a, "a") instanceof Table table) {
      return Objects.requireNonNullElse(table.remove(run, key(run, key, "key")), Nil.NIL);
    }
    Sequence list = (Sequence) a;
    long offset = Arithmetic.toLong(number(run, key, "key"));
    long index = offset < 0 ? offset + list.size() : offset;
    if (!Arithmetic.isWholeNumber(key) || index < 0 || index >= list.size()) {
      return Nil.NIL;
    }
    Object element = list.get((int) index);
    list.remove(run, (int) index);
    return element;
  }

  private Object key(Run run, Object value, String subject) {
    Object key = language.key(run, value);
    if (key != null) {
      return key;
    }
    ScriptError error = wrongType(subject, "usable as a key", value);
    throw value instanceof Moment ? error.withHint("use its to_string") : error;
  }

  // Callbacks

  private Object map(Run run, Object a, Object f) {
    Container source = collection(a, "a");
    Callable function = function(f, "f");
    boolean list = givesList(run, source);
    try (Walk walk = snapshot(run, source)) {
      return walk.mapInto(newResult(run, list, source.size()), list, run, function);
    }
  }

  private Container newResult(Run run, boolean list, int capacity) {
    return list ? language.newList(run, capacity) : Table.emptyMap(run, capacity);
  }

  private boolean holds(Run run, Callable test, Object element) {
    Object result = run.call1(test, element);
    Boolean truth = result instanceof Boolean plain ? plain : language.truth(result);
    if (truth == null) {
      throw wrongType("the result of f", "true or false", result);
    }
    return truth;
  }

  private Object filter(Run run, Object a, Object f) {
    Container source = collection(a, "a");
    Callable test = function(f, "f");
    boolean list = givesList(run, source);
    Container kept = newResult(run, list, 0);
    run.hold(kept);
    try (Walk walk = snapshot(run, source)) {
      while (walk.next()) {
        if (holds(run, test, walk.element())) {
          walk.store(kept, list, walk.element());
        }
      }
    }
    return kept;
  }

  /** The first element for which the test gives the wanted answer; null if there is none. */
  private @Nullable Object first(Run run, Object a, Object f, boolean wanted) {
    Container source = collection(a, "a");
    Callable test = function(f, "f");
    try (Walk walk = snapshot(run, source)) {
      while (walk.next()) {
        if (holds(run, test, walk.element()) == wanted) {
          return walk.element();
        }
      }
    }
    return null;
  }

  private Object count(Run run, Object a, Object f) {
    Container source = collection(a, "a");
    Callable test = function(f, "f");
    long count = 0;
    try (Walk walk = snapshot(run, source)) {
      while (walk.next()) {
        count += holds(run, test, walk.element()) ? 1 : 0;
      }
    }
    return count;
  }

  private Object reduce(Run run, Object a, Object f, Object start) {
    Container source = collection(a, "a");
    Callable combine = function(f, "f");
    Object soFar = start;
    try (Walk walk = snapshot(run, source)) {
      while (walk.next()) {
        soFar = run.call2(combine, soFar, walk.element());
      }
    }
    return soFar;
  }

  private Object sum(Run run, Object a, Object f) {
    Container source = collection(a, "a");
    Callable function = isGiven(f) ? function(f, "f") : null;
    Object sum = 0L;
    long held = run.mark();
    try (Walk walk = function == null ? new Walk(run, source) : snapshot(run, source)) {
      while (walk.next()) {
        Object term = function == null ? walk.element() : run.call1(function, walk.element());
        if (!Arithmetic.isNumber(term)) {
          throw wrongType(function == null ? "each element" : "the result of f", "a number", term);
        }
        sum = Arithmetic.sum(run, sum, term);
        if (function == null) {
          run.releaseTo(held + (sum instanceof BigDecimal decimal ? Cost.of(decimal) : 0));
        }
      }
    }
    return sum;
  }

  private Object groupBy(Run run, Object a, Object f) {
    Container source = collection(a, "a");
    Callable function = function(f, "f");
    Table groups = Table.emptyMap(run, 0);
    run.hold(groups);
    try (Walk walk = snapshot(run, source)) {
      while (walk.next()) {
        Object key = key(run, run.call1(function, walk.element()), "the result of f");
        Container group = (Container) groups.get(run, key);
        if (group == null) {
          group = language.newList(run, 1);
          groups.add(run, key, group);
        }
        group.append(run, walk.element());
      }
    }
    return groups;
  }

  // New lists

  private Object slice(Run run, Object v, Object from, Object to) {
    if (!(v instanceof Str || v instanceof Container)) {
      throw wrongType("v", "a string or a list", v);
    }
    int size = v instanceof Str text ? text.length() : ((Container) v).size();
    int start = position(whole(run, from, "from"), size);
    int end = Math.max(start, isGiven(to) ? position(whole(run, to, "to"), size) : size);
    if (v instanceof Str text) {
      return text.substring(run, start, end);
    }
    Container source = (Container) v;
    Container part = language.newList(run, end - start);
    // Without holes the nth element is at position n, so those before the slice need not be walked.
    int rank = size == source.end() ? start : 0;
    for (int position = rank; rank < end; position++) {
      run.step(1);
      Object element = source.valueAt(position);
      if (element != null && rank++ >= start) {
        part.append(run, element);
      }
    }
    return part;
  }

  private static int position(long offset, int size) {
    return (int) (offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size));
  }

  private Object unique(Run run, Object a) {
    Container source = collection(a, "a");
    ValueNumbering numbering = new ValueNumbering(run, source.size());
    BitSet seen = new BitSet();
    Container distinct = language.newList(run, 0);
    try (Walk walk = new Walk(run, source)) {
      while (walk.next()) {
        int number = numbering.numberOf(walk.element());
        if (number == ValueNumbering.CYCLIC) {
          throw failure("an element contains itself");
        } else if (!seen.get(number)) {
          seen.set(number);
          distinct.append(run, walk.element());
        }
      }
    }
    return distinct;
  }

  private Object merge(Run run, Object a, Object b) {
    Container first = collection(a, "a");
    Container second = collection(b, "b");
    boolean list =
        isList(run, first)
            && isList(run, second)
            && (givesList(run, first) || givesList(run, second));
    Container merged =
        list
            ? language.newList(run, (long) first.size() + second.size())
            : Table.emptyMap(run, Math.max(first.size(), second.size()));
    for (Container source : List.of(first, second)) {
      try (Walk walk = new Walk(run, source)) {
        while (walk.next()) {
          walk.store(merged, list, walk.element());
        }
      }
    }
    return merged;
  }

  private RangeCursor range(Run run, Object first, Object second, Object step) {
    long from = isGiven(second) ? integer(run, first, "from") : 0;
    long to = integer(run, isGiven(second) ? second : first, "to");
    long stride = isGiven(step) ? integer(run, step, "step") : 1;
    if (stride == 0) {
      throw failure("step cannot be 0");
    }
    long count =
        from == to || (to > from) != (stride > 0)
            ? 0
            : Intervals.count(from, to - Long.signum(stride), stride);
    return new RangeCursor(from, stride, count);
  }

  private Object list(Run run, RangeCursor range) {
    return range.appendTo(run, language.newList(run, range.remaining()));
  }

  private Object filled(Run run, Object n, Object v) {
    long count = whole(run, n, "n", 0, Long.MAX_VALUE);
    Container list = language.newList(run, count);
    while (list.size() < count) {
      list.append(run, v);
    }
    return list;
  }
}
