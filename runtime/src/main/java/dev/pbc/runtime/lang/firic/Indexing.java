package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** Reading and assigning {@code container[key]}. */
final class Indexing {
  private static final int NOWHERE = -1;

  private Indexing() {}

  static Object get(Meter meter, Object container, Object key) {
    if (container instanceof Table dictionary) {
      Object value = lookUp(meter, dictionary, key);
      return value == null ? Nil.NIL : value;
    }
    if (container instanceof Str text) {
      int position = position(key, text.length());
      return position == NOWHERE ? Nil.NIL : text.characterAt(meter, position);
    }
    if (container instanceof Sequence array) {
      int position = position(key, array.size());
      return position == NOWHERE ? Nil.NIL : array.get(position);
    }
    throw FiricValues.expected("array, dictionary or string", container);
  }

  /** Returns the value for a key, or null. A table would find the key NaN, but Firic does not. */
  static @Nullable Object lookUp(Meter meter, Table dictionary, Object key) {
    return key instanceof Double real && real.isNaN() ? null : dictionary.get(meter, key(key));
  }

  /** Refuses a date or time, which a table would find only by its identity. */
  static Object key(Object value) {
    if (value instanceof Moment moment) {
      throw moment.notAKey();
    }
    return value;
  }

  static void set(Meter meter, Object container, Object key, Object value) {
    if (container instanceof Table dictionary) {
      dictionary.put(meter, key(key), value);
    } else if (container instanceof Sequence array) {
      array.store(requirePosition(key, array, array.size()), value);
    } else {
      ScriptError error = FiricValues.expected("array or dictionary", container);
      throw container instanceof Str ? error.withHint("a string cannot be changed") : error;
    }
  }

  /** Like {@link #position}, but fails if the index is out of range. */
  static int requirePosition(Object index, Sequence array, int count) {
    int position = position(index, count);
    if (position == NOWHERE) {
      throw new ScriptError(
          "index out of range: " + FiricPrinter.number(index) + " in an array of " + array.size());
    }
    return position;
  }

  /** The position of an index, or {@link #NOWHERE}. A negative index counts from the end. */
  private static int position(Object index, int count) {
    if (!Arithmetic.isWholeNumber(FiricValues.number(index))) {
      return NOWHERE;
    }
    long offset = Arithmetic.toLong(index);
    long position = offset < 0 ? offset + count : offset;
    return position >= 0 && position < count ? (int) position : NOWHERE;
  }
}
