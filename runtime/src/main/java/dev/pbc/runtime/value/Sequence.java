package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list indexed from 0. A language either changes its sequences in place, or treats them as
 * immutable and extends them with {@link #appended}; never both.
 */
public final class Sequence implements HeapValue {
  private static final int MIN_CAPACITY = 4;

  private @Nullable Object[] items;
  private int size;

  private Sequence(@Nullable Object[] items, int size) {
    this.items = items;
    this.size = size;
  }

  /** The sequence keeps the given array, whose class must be exactly {@code Object[]}. */
  public static Sequence of(Meter meter, Object[] items) {
    meter.allocate(Cost.OBJECT + (long) Cost.SLOT * items.length);
    return new Sequence(items, items.length);
  }

  /** The room is charged now, so that a huge sequence fails before any work is done. */
  public static Sequence withCapacity(Meter meter, long capacity) {
    meter.allocate(Cost.OBJECT);
    return new Sequence(new Object[meter.allocateArray(capacity, Cost.SLOT)], 0);
  }

  public int size() {
    return size;
  }

  public boolean hasIndex(long index) {
    return index >= 0 && index < size;
  }

  /** The index must be below the size. */
  public Object get(int index) {
    return Objects.requireNonNull(items[index]);
  }

  public void set(int index, Object item) {
    items[index] = item;
  }

  public void add(Meter meter, Object item) {
    if (size == items.length) {
      items = grown(meter);
    }
    items[size++] = item;
  }

  public void insert(Meter meter, int index, Object item) {
    meter.scan(4L * (size - index));
    add(meter, item);
    System.arraycopy(items, index, items, index + 1, size - 1 - index);
    items[index] = item;
  }

  public void remove(Meter meter, int index) {
    meter.scan(4L * (size - index));
    System.arraycopy(items, index + 1, items, index, size - 1 - index);
    items[--size] = null;
  }

  /**
   * A new sequence with one more item. The first extension of a sequence writes into the spare room
   * of its storage, which makes building a list linear.
   */
  public Sequence appended(Meter meter, Object item) {
    meter.allocate(Cost.OBJECT);
    @Nullable Object[] target = size < items.length && items[size] == null ? items : grown(meter);
    target[size] = item;
    return new Sequence(target, size + 1);
  }

  private @Nullable Object[] grown(Meter meter) {
    long capacity = Math.max(MIN_CAPACITY, size + (long) size / 2 + 1);
    @Nullable Object[] copy = new Object[meter.allocateArray(capacity, Cost.SLOT)];
    System.arraycopy(items, 0, copy, 0, size);
    return copy;
  }

  /** A copy of the items, for short-lived use: the work is charged but not the memory. */
  public Object[] toArray(Meter meter) {
    meter.scan(4L * size);
    Object[] copy = new Object[size];
    System.arraycopy(items, 0, copy, 0, size);
    return copy;
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT);
    if (visitor.shared(items, (long) Cost.SLOT * items.length)) {
      visitor.references(items);
    }
  }
}
