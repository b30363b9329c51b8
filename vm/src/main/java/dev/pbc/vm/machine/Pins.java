package dev.pbc.vm.machine;

import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The tables that running loops and calls have pinned, oldest first. A write to a pinned table
 * copies it, so that the loop or call goes on seeing the old entries.
 *
 * <p>Code releases its own pins on every ordinary way out. An error skips that code, so the machine
 * releases them when the error is caught, much as Lua closes its to-be-closed variables. A pin that
 * is never released costs one copy, and never gives a wrong result.
 */
final class Pins {
  /** Code may leave pins behind, so the list is forgotten when it gets this long. */
  private static final int MAX_PINS = 1024;

  private static final int FIRST_CAPACITY = 8;
  private static final long[] NO_LEVELS = {};

  /** Each is a lent {@link Table} or a {@link SnapshotCursor}. */
  private @Nullable Object[] pins = Closure.NO_CAPTURES;

  /** For each pin, the {@link #level} at which it was made. */
  private long[] levels = NO_LEVELS;

  private int count;

  /**
   * Pins below this belong to code that has called into Java. No handler above it releases them.
   */
  private int floor;

  /** Combines a call's depth with the handler that covers an instruction in it. */
  private static long level(long callBudget, int handler) {
    return (long) CallBudget.depth(callBudget) << Integer.SIZE | Integer.toUnsignedLong(handler);
  }

  void add(Object pin, long callBudget, int handler) {
    // A cursor that reaches its end releases itself, and stays here until now.
    while (count > floor
        && pins[count - 1] instanceof SnapshotCursor cursor
        && !cursor.isPinning()) {
      pins[--count] = null;
    }
    if (count == pins.length) {
      makeRoom();
    }
    pins[count] = pin;
    levels[count++] = level(callBudget, handler);
  }

  private void makeRoom() {
    if (count == MAX_PINS) {
      Arrays.fill(pins, null);
      count = 0;
      return;
    }
    int capacity = Math.max(FIRST_CAPACITY, 2 * count);
    levels = Arrays.copyOf(levels, capacity);
    pins = Arrays.copyOf(pins, capacity);
  }

  /** Takes the latest loan of a table off the list, because the code has ended it. */
  void remove(Table table) {
    int at = count - 1;
    while (at >= 0 && pins[at] != table) {
      at--;
    }
    if (at < 0) {
      return;
    }
    for (count--; at < count; at++) {
      pins[at] = pins[at + 1];
      levels[at] = levels[at + 1];
    }
    pins[count] = null;
  }

  /**
   * Releases what was pinned under a handler: by the code that it covers, or in calls from there.
   */
  void releaseUnder(long callBudget, int handler) {
    long own = level(callBudget, handler);
    while (count > floor && isUnder(count - 1, own)) {
      releaseLast();
    }
  }

  /** A deeper call has less depth left. */
  private boolean isUnder(int index, long level) {
    return levels[index] == level
        || levels[index] >> Integer.SIZE < level >> Integer.SIZE
        || (pins[index] instanceof SnapshotCursor cursor && !cursor.isPinning());
  }

  /** Begins a call from Java, and returns what {@link #lowerFloor} needs. */
  int raiseFloor() {
    int outer = floor;
    floor = count;
    return outer;
  }

  /** Ends a call from Java, and releases whatever it has left pinned. */
  void lowerFloor(int outer) {
    while (count > floor) {
      releaseLast();
    }
    floor = outer;
  }

  private void releaseLast() {
    Object pin = pins[--count];
    pins[count] = null;
    if (pin instanceof SnapshotCursor cursor) {
      cursor.close();
    } else if (pin instanceof Table table) {
      table.reclaim();
    }
  }
}
