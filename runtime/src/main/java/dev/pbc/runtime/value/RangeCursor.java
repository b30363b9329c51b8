package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** A cursor that counts, so that a loop over a range builds no array. */
public final class RangeCursor extends Cursor {
  private final long step;
  private final long count;
  private long next;
  private long remaining;

  /** Gives {@code count} integers, all of which must fit in 64 bits. */
  public RangeCursor(long first, long step, long count) {
    this.next = first;
    this.step = step;
    this.count = count;
    this.remaining = count;
  }

  public boolean hasNext() {
    return remaining > 0;
  }

  public long nextLong() {
    long current = next;
    next = current + step;
    remaining--;
    return current;
  }

  /** Collects the remaining integers. It charges first, so a huge range fails at once. */
  public Sequence toSequence(Meter meter) {
    return appendTo(meter, Sequence.withCapacity(meter, remaining));
  }

  /** Appends the remaining integers to a list that has room for them, and returns the list. */
  public <T extends Container> T appendTo(Meter meter, T list) {
    while (hasNext()) {
      list.append(meter, nextLong());
    }
    return list;
  }

  public long remaining() {
    return remaining;
  }

  @Override
  public @Nullable Object next(Meter meter) {
    return hasNext() ? (Object) nextLong() : null;
  }

  @Override
  public Object key() {
    return count - remaining - 1;
  }
}
