package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the entries that a table had when {@link Table#snapshot} was called. */
public final class SnapshotCursor extends Cursor {
  private final @Nullable Object[] values;
  private final @Nullable Object @Nullable [] keys;
  private final int end;
  private @Nullable Table table;
  private int position;

  SnapshotCursor(
      @Nullable Table table,
      @Nullable Object[] values,
      @Nullable Object @Nullable [] keys,
      int end) {
    this.table = table;
    this.values = values;
    this.keys = keys;
    this.end = end;
  }

  @Override
  public @Nullable Object next(Meter meter) {
    while (position < end) {
      Object value = values[position++];
      if (value != null) {
        return value;
      }
    }
    if (table != null) {
      table.releaseSnapshot(values);
      table = null;
    }
    return null;
  }

  @Override
  public Object key() {
    if (position == 0) {
      return Nil.NIL;
    }
    return keys == null
        ? (Object) (position - 1L)
        : Objects.requireNonNullElse(keys[position - 1], Nil.NIL);
  }

  @Override
  public void report(Census census) {
    super.report(census);
    census.reference(table);
    if (census.shared(values, (long) Cost.SLOT * values.length)) {
      census.references(values);
    }
    if (keys != null && census.shared(keys, (long) Cost.KEY * keys.length)) {
      census.references(keys);
    }
  }
}
