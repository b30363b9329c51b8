package dev.pbc.vm.ops;

import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.SnapshotCursor;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The copy-on-write pins of running loops and calls, oldest first. A write to a pinned table copies
 * it, so that the loop or call goes on seeing the old entries.
 *
 * <p>Bytecode releases its own pins on every ordinary way out. An error skips that code, so the
 * machine releases them when the error is caught, much as Lua closes its to-be-closed variables. A
 * pin that is never released costs one copy, and never gives a wrong result.
 */
public final class PinStack implements HeapValue {
  /** The handler of an instruction that no handler covers; see {@link #scope}. */
  public static final int NO_HANDLER = -1;

  /** Some bytecode never releases its pins, so the list is emptied when it gets this long. */
  private static final int MAX_PINS = 1024;

  private static final int FIRST_CAPACITY = 8;
  private static final Object[] NO_PINS = {};
  private static final long[] NO_SCOPES = {};

  /** Each is a lent {@link Table} or a {@link SnapshotCursor}. */
  private @Nullable Object[] pins = NO_PINS;

  /** For each pin, the {@link #scope} at which it was made. */
  private long[] scopes = NO_SCOPES;

  private int count;

  /**
   * The pins below this index belong to code that is waiting for a native function. A handler in a
   * callback must not release them.
   */
  private int floor;

  /**
   * Identifies where a pin is made, so that a handler can tell which pins it must release.
   *
   * @param depthLeft how much of the depth limit the running call has left
   * @param handler the first instruction of the handler that covers the running one
   */
  public static long scope(int depthLeft, int handler) {
    return (long) depthLeft << Integer.SIZE | Integer.toUnsignedLong(handler);
  }

  /** {@code LEND}: pins a table until {@link #reclaim}. */
  public Object lend(Object value, long scope) {
    if (value instanceof Table table) {
      Table lent = table.lend();
      add(lent, scope);
      return lent;
    }
    return value;
  }

  /** {@code RECLAIM}: ends one loan of a table, or closes a cursor over one. */
  public Object reclaim(Object value) {
    if (value instanceof Table table) {
      table.reclaim();
      remove(table);
    } else if (value instanceof SnapshotCursor cursor) {
      cursor.close();
    }
    return value;
  }

  void add(Object pin, long scope) {
    // A cursor that reaches its end releases its table by itself. It is only taken off the list
    // here.
    while (count > floor
        && pins[count - 1] instanceof SnapshotCursor cursor
        && !cursor.isPinning()) {
      pins[--count] = null;
    }
    if (count == pins.length) {
      makeRoom();
    }
    pins[count] = pin;
    scopes[count++] = scope;
  }

  private void makeRoom() {
    if (count == MAX_PINS) {
      Arrays.fill(pins, null);
      count = 0;
      return;
    }
    int capacity = Math.max(FIRST_CAPACITY, 2 * count);
    scopes = Arrays.copyOf(scopes, capacity);
    pins = Arrays.copyOf(pins, capacity);
  }

  /** Takes the latest loan of a table off the list, because the code has ended it. */
  private void remove(Table table) {
    int at = count - 1;
    while (at >= 0 && pins[at] != table) {
      at--;
    }
    if (at < 0) {
      return;
    }
    for (count--; at < count; at++) {
      pins[at] = pins[at + 1];
      scopes[at] = scopes[at + 1];
    }
    pins[count] = null;
  }

  /** Releases the pins made by the code that a handler covers, or by calls from that code. */
  public void releaseUnder(long scope) {
    while (count > floor && isUnder(count - 1, scope)) {
      releaseLast();
    }
  }

  /**
   * Whether a pin was made under the handler, or in a deeper call, which has less depth left. A pin
   * that is released already counts too.
   */
  private boolean isUnder(int index, long scope) {
    return scopes[index] == scope
        || scopes[index] >> Integer.SIZE < scope >> Integer.SIZE
        || (pins[index] instanceof SnapshotCursor cursor && !cursor.isPinning());
  }

  /** Begins a call from Java, and returns what {@link #lowerFloor} needs. */
  public int raiseFloor() {
    int outer = floor;
    floor = count;
    return outer;
  }

  /** Ends a call from Java, and releases whatever it has left pinned. */
  public void lowerFloor(int outer) {
    while (count > floor) {
      releaseLast();
    }
    floor = outer;
  }

  @Override
  public void report(Visitor visitor) {
    for (int at = 0; at < count; at++) {
      visitor.reference(pins[at]);
    }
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
