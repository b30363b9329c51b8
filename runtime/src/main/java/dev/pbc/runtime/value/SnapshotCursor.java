package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the entries that a table had when {@link Table#snapshot} was called. */
public final class SnapshotCursor extends Cursor {
  private static final Object[] NONE = {};

  private @Nullable Object[] values;
  private @Nullable Object @Nullable [] keys;
  private int end;

  /** The table while it is pinned. */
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
    close();
    return null;
  }

  /** Whether a write to the table would have to copy it for this cursor's sake. */
  public boolean isPinning() {
    return table != null;
  }

  /** Ends the walk, and lets go of the table and its entries. */
  public void close() {
    if (table != null) {
      table.releaseSnapshot(values);
      table = null;
    }
    values = NONE;
    keys = null;
    position = 0;
    end = 0;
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
  public void report(Visitor visitor) {
    super.report(visitor);
    visitor.reference(table);
    if (visitor.shared(values, (long) Cost.SLOT * values.length)) {
      visitor.references(values);
    }
    if (keys != null && visitor.shared(keys, (long) Cost.KEY * keys.length)) {
      visitor.references(keys);
    }
  }
}
