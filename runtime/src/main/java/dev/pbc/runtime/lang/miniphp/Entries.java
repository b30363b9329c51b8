package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Table;

/**
 * Walks an array's entries, charging a step for each. The bytecode lends an array to any builtin
 * whose callback could change it. If the array changes anyway, the walk simply sees the change.
 */
final class Entries {
  private final Meter meter;
  private final Table table;
  private final long heldBefore;
  private int position = -1;
  private Object value = Nil.NIL;

  Entries(Meter meter, Table table) {
    this.meter = meter;
    this.table = table;
    heldBefore = meter.mark();
  }

  /** As {@link #next}, for a walk that has kept nothing from the entries before the last. */
  boolean nextAfterGarbage() {
    if (position + 1 < table.end()) {
      meter.releaseTo(heldBefore);
    }
    return next();
  }

  boolean next() {
    meter.step(1);
    while (++position < table.end()) {
      Object found = table.valueAt(position);
      if (found != null) {
        value = found;
        return true;
      }
    }
    return false;
  }

  /** The current key. It must be read before any script code runs, which could move the entries. */
  Object key() {
    return table.keyAt(position);
  }

  Object value() {
    return value;
  }

  /** The current value, marked as shared so that it can be stored in a second place. */
  Object sharedValue() {
    return Elements.share(value);
  }
}
