package dev.pbc.runtime.lib.standard;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SequenceCursor;
import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the elements of a list or a map, and charges a step for each. A table is pinned
 * until the walk is closed.
 */
public final class Walk implements AutoCloseable {
  private final Meter meter;
  private final Cursor cursor;
  private Object element = Nil.NIL;

  public Walk(Meter meter, Container container) {
    this.meter = meter;
    this.cursor =
        container instanceof Table table
            ? table.snapshot()
            : new SequenceCursor((Sequence) container);
  }

  /** Moves to the next element, and tells whether there is one. */
  public boolean next() {
    Object found = cursor.next(meter);
    if (found == null) {
      return false;
    }
    meter.step(1);
    element = found;
    return true;
  }

  /** Holds the elements and a result, for a builtin that calls a function on the way. */
  public Walk holding(Run run, @Nullable Container result) {
    run.hold(cursor, result);
    return this;
  }

  public Object element() {
    return element;
  }

  public Object key() {
    return cursor.key();
  }

  /**
   * Stores a value in a result: at its end if that is a list, and otherwise under the present key.
   */
  public void store(Container result, boolean isList, Object value) {
    if (isList) {
      result.append(meter, value);
    } else {
      ((Table) result).put(meter, key(), value);
    }
  }

  /**
   * Fills a result with a function's value for each element that is left, as {@link #store} does.
   */
  public Container mapInto(Container result, boolean isList, Run run, Callable function) {
    holding(run, result);
    while (next()) {
      store(result, isList, run.call1(function, element));
    }
    return result;
  }

  @Override
  public void close() {
    if (cursor instanceof SnapshotCursor snapshot) {
      snapshot.close();
    }
  }
}
