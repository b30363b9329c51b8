package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;

/**
 * A list indexed from 0. A language either changes its sequences in place, or treats them as
 * immutable and extends them with {@link #appended}; never both.
 */
public sealed class Sequence extends Container permits SequenceView {
  private static final int MIN_CAPACITY = 4;

  /** Whether a longer sequence has taken the spare room of the storage. */
  private boolean extended;

  /** Whether another sequence may have the same storage. */
  private boolean sharesStorage;

  Sequence(int size) {
    arraySize = size;
  }

  /** A sequence that shows a view of a list. The caller charges for it. */
  public static Sequence showing(View view) {
    return new SequenceView(view);
  }

  /** The sequence may keep the given array, whose class must be exactly {@code Object[]}. */
  public static Sequence of(Meter meter, Object[] items) {
    Sequence sequence = charged(meter, items.length);
    sequence.fill(items);
    return sequence;
  }

  /** As above, for one or more {@link Tagged} numbers. */
  public static Sequence of(Meter meter, long[] items) {
    Sequence sequence = charged(meter, items.length);
    sequence.fill(items);
    return sequence;
  }

  private static Sequence charged(Meter meter, int size) {
    meter.allocate(Cost.OBJECT + (long) Cost.SLOT * size);
    return new Sequence(size);
  }

  /** The room is charged now, so that a huge sequence fails before any work is done. */
  public static Sequence withCapacity(Meter meter, long capacity) {
    meter.allocate(Cost.OBJECT);
    Sequence sequence = new Sequence(0);
    sequence.objects = new Object[meter.allocateArray(capacity, Cost.SLOT)];
    return sequence;
  }

  @Override
  public int size() {
    return arraySize;
  }

  @Override
  public final int end() {
    return size();
  }

  @Override
  boolean isArray() {
    return true;
  }

  @Override
  public void append(Meter meter, Object item) {
    if (arraySize == capacity()) {
      grow(meter, item);
    }
    store(arraySize, item);
    arraySize++;
  }

  /** Adds a {@link Tagged} number. */
  public void addTagged(Meter meter, long number) {
    if (arraySize < tagged.length) {
      storeTagged(arraySize++, number);
    } else {
      append(meter, Tagged.box(number));
    }
  }

  public void insert(Meter meter, int index, Object item) {
    meter.scan(4L * (arraySize - index));
    append(meter, item);
    move(index, index + 1, arraySize - 1 - index);
    store(index, item);
  }

  public void remove(Meter meter, int index) {
    meter.scan(4L * (arraySize - index));
    if (index < --arraySize) {
      move(index + 1, index, arraySize - index);
    }
    erase(arraySize);
  }

  /**
   * A new sequence with one more item. The first extension of a sequence writes into the spare room
   * of its storage, which makes building a list linear.
   */
  public Sequence appended(Meter meter, Object item) {
    meter.allocate(Cost.OBJECT);
    Sequence longer = new Sequence(arraySize);
    longer.shareStorage(this);
    longer.sharesStorage = true;
    if (extended || arraySize == capacity()) {
      longer.grow(meter, item);
    } else {
      extended = true;
      sharesStorage = true;
    }
    longer.append(meter, item);
    return longer;
  }

  private void grow(Meter meter, Object item) {
    long capacity = Math.max(MIN_CAPACITY, arraySize + (long) arraySize / 2 + 1);
    int outgrown = sharesStorage ? 0 : capacity();
    growFor(item, arraySize, meter.allocateArray(capacity, Cost.SLOT));
    meter.release((long) Cost.SLOT * outgrown);
    sharesStorage = false;
  }

  /** A shallow copy. */
  public Sequence copy(Meter meter) {
    Sequence copy = charged(meter, arraySize);
    copy.shareStorage(this);
    copy.reallocate(arraySize, arraySize);
    return copy;
  }

  /** A copy of the items, for short-lived use: the work is charged but not the memory. */
  public Object[] toArray(Meter meter) {
    meter.scan(4L * arraySize);
    Object[] copy = new Object[arraySize];
    for (int index = 0; index < copy.length; index++) {
      copy[index] = get(index);
    }
    return copy;
  }

  @Override
  public void report(Visitor visitor) {
    long bytes = (long) Cost.SLOT * capacity();
    visitor.own(Cost.OBJECT + (sharesStorage ? 0 : bytes));
    if (!sharesStorage || visitor.shared(storage(), bytes)) {
      visitor.references(objects);
    }
  }
}
