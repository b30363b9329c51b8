package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the entries that a table had when {@link Table#snapshot} was called. */
public final class SnapshotCursor extends Cursor {
  // The table's storage. Only one of the arrays is in use.
  private @Nullable Object[] objects;
  private long[] numbers;
  private boolean[] flags;
  private final boolean areTagged;

  private @Nullable Object @Nullable [] keys;
  private int end;

  private @Nullable Table table;
  private boolean pins;

  private int position;

  SnapshotCursor(Table walked, boolean pins) {
    table = walked;
    this.pins = pins;
    objects = walked.objects;
    numbers = walked.numbers();
    areTagged = walked.tagged.length != 0;
    keys = walked.index == null ? null : walked.index.keys;
    flags = walked.flags;
    end = walked.end();
  }

  @Override
  public @Nullable Object next(Meter meter) {
    while (position < end) {
      int at = position++;
      Object value = at < objects.length ? objects[at] : unboxedAt(at);
      if (value != null) {
        return value;
      }
    }
    close();
    return null;
  }

  private @Nullable Object unboxedAt(int at) {
    if (at < flags.length) {
      return flags[at];
    }
    long word = numbers[at];
    if (word == Tagged.NONE) {
      return null;
    }
    return areTagged ? Tagged.box(word) : (Object) word;
  }

  @Override
  public long nextTagged() {
    if (position >= end || !areTagged || numbers[position] == Tagged.NONE) {
      return Tagged.NONE;
    }
    return numbers[position++];
  }

  private Object storage() {
    return flags.length != 0 ? flags : numbers.length != 0 ? numbers : objects;
  }

  /** Whether a write to the table would have to copy it for this cursor's sake. */
  public boolean isPinning() {
    return pins;
  }

  /** Ends the walk, and lets go of the table and its entries. */
  public void close() {
    if (table != null && pins) {
      table.releaseSnapshot(storage());
    }
    table = null;
    pins = false;
    objects = Container.NO_OBJECTS;
    numbers = Container.NO_NUMBERS;
    flags = Container.NO_FLAGS;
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
    // Once the table has moved to other storage, the entries that are being walked count too.
    long slots = (long) objects.length + numbers.length + flags.length;
    if (table != null
        && table.storage() != storage()
        && visitor.shared(storage(), Cost.SLOT * slots)) {
      visitor.references(objects);
      if (keys != null) {
        visitor.own((long) Cost.KEY * keys.length);
        visitor.references(keys);
      }
    }
  }
}
