package dev.pbc.runtime.value;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Data that a {@link Table} or a {@link Sequence} shows without storing it, such as a host's own
 * objects. It is read one value at a time, and a script cannot change it.
 *
 * <p>A container that shows a view looks empty to every fast path, so those need no test for one.
 * Its methods, which the slow paths and the libraries use, ask the view. Any of them may therefore
 * charge the meter, or throw a {@link ScriptError}.
 */
public abstract class View extends Marked {
  /** The number of values. It stays the same throughout a run. */
  public abstract int size();

  /** The value at a position below the size. */
  public abstract Object valueAt(int position);

  /** Whether the keys are the positions. If not, the methods on keys must be overridden. */
  public boolean isList() {
    return true;
  }

  public Object keyAt(int position) {
    return (long) position;
  }

  /** The value for a key that the language has normalised, or null. */
  public @Nullable Object get(Object key) {
    int position = positionOf(key);
    return position < 0 ? null : valueAt(position);
  }

  /** Whether {@link #get} has a value for a key. It does not read the value. */
  public boolean has(Object key) {
    return positionOf(key) >= 0;
  }

  protected int positionOf(Object key) {
    Long index = integerOf(key);
    return index != null && index >= 0 && index < size() ? index.intValue() : -1;
  }

  /** The integer that is the same key as a value, or null. */
  protected static @Nullable Long integerOf(Object key) {
    return key instanceof Long integer ? integer : KeyIndex.integerEqualTo(key);
  }

  /** If it shows a record, the names of the fields, from {@link KeyIndex#ofFields}. */
  public @Nullable KeyIndex fields() {
    return null;
  }

  /** The object that it shows. Two views of one object count as the same container. */
  public abstract Object subject();

  /** How a script gets to it, such as {@code order.lines[3]}. */
  protected abstract String path();

  /** Tells how the script's language copies a container. */
  protected abstract String adviceOnCopying();

  /** The error for any attempt to change it. */
  public final ScriptError refuseWrite() {
    return new ScriptError("cannot change " + path() + ", which is the host's data: copy it first")
        .withHint(adviceOnCopying());
  }

  /** Reads all the values into a new array. */
  final Object[] values(Meter meter) {
    Object[] values = new Object[meter.allocateArray(size(), Cost.REFERENCE)];
    for (int position = 0; position < values.length; position++) {
      values[position] = valueAt(position);
    }
    return values;
  }
}
