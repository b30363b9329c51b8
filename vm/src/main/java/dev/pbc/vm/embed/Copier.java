package dev.pbc.vm.embed;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;

/**
 * Takes a script's value apart into lists, maps and leaves, for a subclass to put together again.
 *
 * <p>If a container occurs several times, it is copied and charged each time. Keeping it shared
 * would let a script hand over a small value that takes exponential time to print or hash.
 */
abstract class Copier {
  final Run run;
  final LanguageRuntime language;
  private final CycleGuard ancestors = new CycleGuard();

  Copier(Run run, LanguageRuntime language) {
    this.run = run;
    this.language = language;
  }

  abstract Object list(Object[] items);

  abstract Object map(Object[] keys, Object[] values);

  /** Builds the copy of an object from its public fields. */
  Object object(Instance instance, Object[] keys, Object[] values) {
    return map(keys, values);
  }

  /** Builds the copy of a string, a date, a function or an opaque value. */
  abstract Object leaf(Object value);

  /** Converts a number. By default it needs no conversion. */
  Object number(Object number) {
    return number;
  }

  /** Copies a value. Nil and booleans need no copy. */
  Object copy(Object value) {
    if (value instanceof Number) {
      return number(value);
    } else if (value instanceof Boolean || value == Nil.NIL) {
      return value;
    }
    if (value instanceof Sequence sequence) {
      return list(copyAll(value, itemsOf(sequence)));
    }
    Table table = language.tableOf(run, value);
    if (table == null) {
      return leaf(value);
    }
    Object[] values = copyAll(value, valuesOf(table));
    if (value instanceof Instance instance) {
      return object(instance, keysOf(table), values);
    }
    return table == value && language.isList(table) ? list(values) : map(keysOf(table), values);
  }

  private Object[] copyAll(Object container, Object[] items) {
    if (!ancestors.descend(run, container)) {
      throw new ScriptError("a value that contains itself cannot leave its script");
    }
    for (int index = 0; index < items.length; index++) {
      run.step(1);
      items[index] = copy(items[index]);
    }
    ancestors.leave(container);
    return items;
  }

  private Object[] itemsOf(Sequence sequence) {
    run.allocateArray(sequence.size(), Cost.REFERENCE);
    return sequence.toArray(run);
  }

  private Object[] valuesOf(Table table) {
    Object[] values = new Object[run.allocateArray(table.size(), Cost.REFERENCE)];
    for (int position = 0, count = 0; count < values.length; position++) {
      Object value = table.valueAt(position);
      if (value != null) {
        values[count++] = value;
      }
    }
    return values;
  }

  private Object[] keysOf(Table table) {
    Object[] keys = new Object[run.allocateArray(table.size(), Cost.REFERENCE)];
    for (int position = 0, count = 0; count < keys.length; position++) {
      if (table.valueAt(position) != null) {
        keys[count++] = copyKey(table.keyAt(position));
      }
    }
    return keys;
  }

  /** A container that is a key is found by its identity. A copy loses that, so it is refused. */
  private Object copyKey(Object key) {
    if (key instanceof Sequence || language.tableOf(run, key) != null) {
      throw new ScriptError("a map with a list or a map as a key cannot leave its script");
    }
    return copy(key);
  }
}
