package dev.pbc.runtime.value;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map. While its keys are 0 to n - 1 in order, it is a bare array. Any other key gives
 * it a {@link KeyIndex}.
 *
 * <p>Numbers and strings are compared as keys by value, with 1 and 1.0 being the same key. All
 * other keys are compared by identity. Each language normalises a key before it gets here. Entries
 * have positions from 0 to {@link #end}, in order. A removal leaves a hole, and any addition or
 * removal may renumber the positions.
 *
 * <p>Two counts implement copy-on-write. <em>Readers</em> are the cursors that are walking a
 * snapshot. While there are any, the table moves to fresh storage before it changes.
 * <em>Borrowers</em> are the other holders of a table, in a language where tables are values. While
 * there are any, the language copies the table before it writes.
 */
public final class Table implements HeapValue {
  private static final Object[] NONE = {};
  private static final int MIN_CAPACITY = 4;

  private @Nullable Object[] values;

  /** The index's keys, or none without an index. Having them here saves inline caches a load. */
  private @Nullable Object[] keys = NONE;

  private @Nullable KeyIndex index;

  /**
   * The size if the table is a bare array, and otherwise 0. So one comparison checks both that it
   * is an array and that an index is in range.
   */
  private int arraySize;

  // Once either count reaches its maximum, it stays there.
  private short readers;
  private short borrowers;

  private Table(@Nullable Object[] values, int arraySize) {
    this.values = values;
    this.arraySize = arraySize;
  }

  public static Table empty(Meter meter) {
    meter.allocate(Cost.OBJECT);
    return new Table(NONE, 0);
  }

  /** The room is charged now, so that a huge table fails before any work is done. */
  public static Table withCapacity(Meter meter, long capacity) {
    meter.allocate(Cost.OBJECT);
    return new Table(new Object[meter.allocateArray(capacity, Cost.SLOT)], 0);
  }

  /**
   * An empty table with room for so many entries, for a map from outside the script. It leaves the
   * script as a map again, even if it is empty or its keys are those of a list.
   */
  public static Table emptyMap(Meter meter, int capacity) {
    Table table = empty(meter);
    table.rebuild(meter, capacity).ofMap = true;
    return table;
  }

  /** The table keeps the given array, whose class must be exactly {@code Object[]}. */
  public static Table ofArray(Meter meter, Object[] values) {
    meter.allocate(Cost.OBJECT + (long) Cost.SLOT * values.length);
    return new Table(values, values.length);
  }

  /** The table keeps the given array, which has one value for each key of the frozen index. */
  public static Table ofRecord(Meter meter, KeyIndex index, Object[] values) {
    Table table = ofArray(meter, values);
    table.useIndex(index);
    return table;
  }

  /** Maps each key to the value at its index. If a key repeats, its last value wins. */
  public static Table ofEntries(Meter meter, Object[] keys, Object[] values) {
    Table table = emptyMap(meter, keys.length);
    for (int entry = 0; entry < keys.length; entry++) {
      meter.step(1);
      table.put(meter, keys[entry], values[entry]);
    }
    return table;
  }

  private void useIndex(KeyIndex newIndex) {
    index = newIndex;
    keys = newIndex.keys;
    arraySize = 0;
  }

  public int size() {
    return index == null ? arraySize : index.count;
  }

  /** Whether the keys are 0 to n - 1 in order. It may have to look at all of them. */
  public boolean isList() {
    long expected = 0;
    for (int position = 0; index != null && position < index.end; position++) {
      Object key = keys[position];
      if (key != null && !(key instanceof Long integer && integer == expected++)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it was made by {@link #emptyMap}, or is a copy of a table that was. */
  public boolean cameAsMap() {
    return index != null && index.ofMap;
  }

  /** One past the last position. The last position is never a hole. */
  public int end() {
    return index == null ? arraySize : index.end;
  }

  /** The value at a position; null for a hole. */
  public @Nullable Object valueAt(int position) {
    return values[position];
  }

  /** The value at a position that is not a hole. */
  @SuppressWarnings("NullAway") // A check here would be paid for by every indexing.
  public Object entryAt(int position) {
    return values[position];
  }

  /** The key at a position that is not a hole. */
  public Object keyAt(int position) {
    return index == null ? (Object) (long) position : Objects.requireNonNull(keys[position]);
  }

  /** The key's position, or -1. */
  public int positionOf(Meter meter, Object key) {
    if (key instanceof Str text) {
      meter.scan(text.length());
    }
    return positionOf(key);
  }

  /** As above but not charged, for a key that is known to be short. */
  public int positionOf(Object key) {
    if (index != null) {
      return index.find(key);
    }
    if (key instanceof Double real && KeyIndex.isInteger(real)) {
      return isArrayIndex(real.longValue()) ? real.intValue() : -1;
    }
    return key instanceof Long integer && isArrayIndex(integer) ? integer.intValue() : -1;
  }

  /** Whether the table is a bare array that has this key, which is then its position too. */
  public boolean isArrayIndex(long key) {
    return key >= 0 && key < arraySize;
  }

  /** Whether this very key object is at a position, which may be beyond the end. */
  public boolean hasKeyAt(int position, Object key) {
    return position < keys.length && keys[position] == key;
  }

  /** The keys that the table shares with all others from its literal; null if it has its own. */
  public @Nullable KeyIndex literalKeys() {
    return index != null && index.constant ? index : null;
  }

  public boolean hasKeys(KeyIndex keyIndex) {
    return index == keyIndex;
  }

  /** Whether the table has no readers or borrowers, so that {@link #overwriteAt} may be used. */
  public boolean isUnshared() {
    return (readers | borrowers) == 0;
  }

  public void overwriteAt(int position, Object value) {
    values[position] = value;
  }

  public @Nullable Object get(Meter meter, Object key) {
    int position = positionOf(meter, key);
    return position < 0 ? null : values[position];
  }

  /** Overwrites the value at a position that is not a hole. */
  public void setAt(Meter meter, int position, Object value) {
    if (readers != 0) {
      resizeValues(meter, values.length);
    }
    values[position] = value;
  }

  /** Overwrites in place, or adds at the end. */
  public void put(Meter meter, Object key, Object value) {
    int position = positionOf(meter, key);
    if (position >= 0) {
      setAt(meter, position, value);
    } else if (index == null && key instanceof Long integer && integer == arraySize) {
      append(meter, value);
    } else {
      addHashed(meter, key, value);
    }
  }

  /** One more than the largest integer key ever held, and at least 0. */
  public long nextKey() {
    return index == null ? arraySize : index.nextKey;
  }

  /** Raises the next key, so that a copy goes on numbering where its original would. */
  public void raiseNextKey(Meter meter, long key) {
    if (Long.compareUnsigned(key, nextKey()) > 0) {
      writableIndex(meter, 0).nextKey = key;
    }
  }

  /** Whether an append can succeed: it cannot once the largest integer has been a key. */
  public boolean hasNextKey() {
    return nextKey() >= 0;
  }

  /** Adds a value under {@link #nextKey}. Readers stop before it, so they need no copy. */
  public void append(Meter meter, Object value) {
    if (index != null) {
      appendHashed(meter, value);
      return;
    }
    if (values.length == 0) {
      values = new Object[meter.allocateArray(MIN_CAPACITY, Cost.SLOT)];
      readers = 0;
    } else if (arraySize == values.length) {
      resizeValues(meter, grown(arraySize));
    }
    values[arraySize++] = value;
  }

  private void appendHashed(Meter meter, Object value) {
    if (!hasNextKey()) {
      throw new ScriptError("Cannot append: the array has no next index");
    }
    addHashed(meter, nextKey(), value);
  }

  private void addHashed(Meter meter, Object key, Object value) {
    KeyIndex writable = writableIndex(meter, 1);
    values[writable.end] = value;
    writable.add(key);
  }

  /** Removes a key if it is there, and returns its value. The next key stays as it is. */
  public @Nullable Object remove(Meter meter, Object key) {
    if (positionOf(meter, key) < 0) {
      return null;
    }
    if (readers != 0) {
      resizeValues(meter, values.length);
    }
    KeyIndex writable = writableIndex(meter, 0);
    int position = writable.find(key);
    Object removed = values[position];
    values[position] = null;
    writable.remove(key, position);
    // A walk is charged for its entries but not for the holes, so the holes must not far outnumber
    // the entries.
    if (writable.end > 2 * writable.count + MIN_CAPACITY) {
      rebuild(meter, grown(writable.count));
    }
    return removed;
  }

  /** Removes the last entry, lowering the next key if the entry's key was just below it. */
  public @Nullable Object pop(Meter meter) {
    if (size() == 0) {
      return null;
    }
    if (index == null) {
      if (readers != 0) {
        resizeValues(meter, values.length);
      }
      Object last = values[--arraySize];
      values[arraySize] = null;
      return last;
    }
    Object key = keyAt(index.end - 1);
    Object last = remove(meter, key);
    if (key instanceof Long integer && integer >= 0 && integer == index.nextKey - 1) {
      index.nextKey = integer;
    }
    return last;
  }

  /** A shallow copy with the same next key and no borrowers. */
  public Table copy(Meter meter) {
    meter.allocate(Cost.OBJECT + (long) Cost.SLOT * end());
    Table copy = new Table(Arrays.copyOf(values, end()), arraySize);
    if (index != null) {
      freezeIndex();
      copy.useIndex(index);
    }
    return copy;
  }

  /** For sorting in place: takes over the entries of a table, which must not be used again. */
  public void replaceContents(Table donor) {
    values = donor.values;
    keys = donor.keys;
    index = donor.index;
    arraySize = donor.arraySize;
    readers = donor.readers;
  }

  private static long grown(int size) {
    return Math.max(MIN_CAPACITY, 2L * size);
  }

  private void resizeValues(Meter meter, long capacity) {
    values = Arrays.copyOf(values, meter.allocateArray(capacity, Cost.SLOT));
    if (readers != 0) {
      freezeIndex();
      readers = 0;
    }
  }

  private void freezeIndex() {
    // A literal's index is frozen already, and other threads are reading it.
    if (index != null && !index.frozen) {
      index.frozen = true;
    }
  }

  private KeyIndex writableIndex(Meter meter, int additions) {
    if (index == null || index.frozen || index.end + additions > keys.length) {
      return rebuild(meter, grown(size()));
    }
    return index;
  }

  private KeyIndex rebuild(Meter meter, long capacity) {
    int length = meter.allocateArray(capacity, Cost.SLOT + Cost.KEY);
    KeyIndex fresh = new KeyIndex(length);
    @Nullable Object[] packed = new Object[length];
    fresh.nextKey = nextKey();
    fresh.ofMap = cameAsMap();
    for (int position = 0; position < end(); position++) {
      if (values[position] != null) {
        packed[fresh.end] = values[position];
        fresh.add(keyAt(position));
      }
    }
    values = packed;
    readers = 0;
    useIndex(fresh);
    return fresh;
  }

  /** Walks the entries that the table has now, whatever happens to it meanwhile. */
  public SnapshotCursor snapshot() {
    if (readers != Short.MAX_VALUE) {
      readers++;
    }
    return new SnapshotCursor(this, values, index == null ? null : keys, end());
  }

  /** Walks the entries without a snapshot. The caller must keep the table from changing. */
  public SnapshotCursor walk() {
    return new SnapshotCursor(null, values, index == null ? null : keys, end());
  }

  void releaseSnapshot(@Nullable Object[] storage) {
    if (storage == values && readers != Short.MAX_VALUE) {
      readers--;
    }
  }

  /** Whether somebody else holds this table as a value, so that a write needs a copy. */
  public boolean isBorrowed() {
    return borrowers != 0;
  }

  /** Records that the table has a second holder from now on. */
  public void share() {
    borrowers = Short.MAX_VALUE;
  }

  /** Records a second holder until {@link #reclaim}. Omitting that costs one needless copy. */
  public void lend() {
    if (borrowers != Short.MAX_VALUE) {
      borrowers++;
    }
  }

  public void reclaim() {
    if (borrowers != Short.MAX_VALUE && borrowers != 0) {
      borrowers--;
    }
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT + (long) Cost.SLOT * values.length);
    visitor.references(values);
    visitor.shared(keys, (long) Cost.KEY * keys.length);
    visitor.references(keys);
  }
}
