package dev.pbc.runtime.value;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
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
public sealed class Table extends Container permits TableView {
  private static final int MIN_CAPACITY = 4;

  /** Null while the table is a bare array. It is public for compiled code to read. */
  public @Nullable KeyIndex index;

  // Once either count reaches its maximum, it stays there.
  private byte readers;
  private byte borrowers;

  Table(int arraySize) {
    this.arraySize = arraySize;
  }

  /** A table that shows a view. The caller charges for it. */
  public static Table showing(View view) {
    return new TableView(view, null);
  }

  /** As {@link #showing}, for a host's variable in a language where tables are values. */
  public static Table showingInVariable(View view) {
    return new TableView(view, new TableView(view, null));
  }

  public static Table empty(Meter meter) {
    return charged(meter, 0);
  }

  private static Table charged(Meter meter, int size) {
    meter.allocate(Cost.OBJECT + (long) Cost.SLOT * size);
    return new Table(size);
  }

  /** The room is charged now, so that a huge table fails before any work is done. */
  public static Table withCapacity(Meter meter, long capacity) {
    Table table = empty(meter);
    table.objects = new Object[meter.allocateArray(capacity, Cost.SLOT)];
    return table;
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

  /** The table may keep the given array, whose class must be exactly {@code Object[]}. */
  public static Table ofArray(Meter meter, Object[] values) {
    Table table = charged(meter, values.length);
    table.fill(values);
    return table;
  }

  /** As above, for one or more {@link Tagged} numbers. */
  public static Table ofArray(Meter meter, long[] values) {
    Table table = charged(meter, values.length);
    table.fill(values);
    return table;
  }

  /** As {@link #ofArray}, with one value for each key of a frozen index. */
  public static Table ofRecord(Meter meter, KeyIndex index, Object[] values) {
    return ofArray(meter, values).withIndex(index);
  }

  /** As above, for one or more {@link Tagged} numbers. */
  public static Table ofRecord(Meter meter, KeyIndex index, long[] values) {
    return ofArray(meter, values).withIndex(index);
  }

  private Table withIndex(KeyIndex newIndex) {
    index = newIndex;

    arraySize = 0;
    return this;
  }

  @Override
  public int size() {
    return index == null ? arraySize : index.count;
  }

  @Override
  boolean isArray() {
    return index == null;
  }

  /** Whether the keys are 0 to n - 1 in order. It may have to look at all of them. */
  public boolean isList() {
    long expected = 0;
    for (int position = 0; index != null && position < index.end; position++) {
      Object key = index.keys[position];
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

  /** Whether it is a host's record, or a copy of one; see {@link KeyIndex#ofFields}. */
  public boolean cameAsRecord() {
    return index != null && index.ofRecord;
  }

  @Override
  public int end() {
    return index == null ? arraySize : index.end;
  }

  /** The key at a position that is not a hole. */
  public Object keyAt(int position) {
    return index == null ? (Object) (long) position : Objects.requireNonNull(index.keys[position]);
  }

  static void chargeLookUp(Meter meter, Object key) {
    if (key instanceof Str text) {
      meter.scan(text.length());
    } else if (key instanceof BigDecimal decimal) {
      // Its trailing zeros are removed one by one.
      meter.step(decimal.precision());
    }
  }

  // These find only the keys that the table stores. For a view, use get(meter, key).

  /** The key's position, or -1. */
  private int positionOf(Meter meter, Object key) {
    chargeLookUp(meter, key);
    return key instanceof Str text ? find(text) : positionOf(key);
  }

  private int find(Str key) {
    return index == null ? -1 : index.find(key);
  }

  public int positionOf(Meter meter, Str key) {
    meter.scan(key.length());
    return find(key);
  }

  /** The position of a key that costs no steps to look up; -1 if it is missing or longer. */
  public int positionOfShort(Str key) {
    return index == null || key.length() >= Meter.BYTES_PER_STEP ? -1 : index.find(key);
  }

  public int positionOf(long key) {
    return index == null ? positionOfIndex(key) : index.find(key);
  }

  /** As above but not charged, for a key that is known to be short. */
  public int positionOf(Object key) {
    if (key instanceof Long integer) {
      return positionOf(integer.longValue());
    }
    Long integer = KeyIndex.integerEqualTo(key);
    if (integer != null) {
      return positionOf(integer.longValue());
    }
    return index == null ? -1 : index.find(key);
  }

  /** Whether this very key object is at a position, which may be beyond the end. */
  public boolean hasKeyAt(int position, Object key) {
    return index != null && position < index.keys.length && index.keys[position] == key;
  }

  /** The table's index if that is one of the {@link SharedKeys}; null if it has its own. */
  public @Nullable KeyIndex sharedKeys() {
    return index != null && index.owner != null ? index : null;
  }

  /** Whether the table has no readers or borrowers, so that it may be stored into directly. */
  public boolean isUnshared() {
    return (readers | borrowers) == 0;
  }

  public @Nullable Object get(Meter meter, Object key) {
    int position = positionOf(meter, key);
    return position < 0 ? null : get(position);
  }

  public boolean has(Meter meter, Object key) {
    return positionOf(meter, key) >= 0;
  }

  /** Overwrites the value at a position that is not a hole. */
  public void setAt(Meter meter, int position, Object value) {
    unpin(meter);
    store(position, value);
  }

  /** Overwrites in place, or adds at the end. */
  public void put(Meter meter, Object key, Object value) {
    int position = positionOf(meter, key);
    if (position >= 0) {
      setAt(meter, position, value);
    } else {
      add(meter, key, value);
    }
  }

  /** Adds a key that the table does not have. */
  public void add(Meter meter, Object key, Object value) {
    if (index == null && key instanceof Long integer && integer == arraySize) {
      append(meter, value);
    } else {
      addHashed(meter, key, value);
    }
  }

  /** As {@link #add}, for a key that is a constant of the program that these keys belong to. */
  public void addConstant(Meter meter, Str key, Object value, SharedKeys program) {
    KeyIndex from = index == null && arraySize == 0 ? program.none : index;
    if (from == null || from.owner != program || readers != 0) {
      add(meter, key, value);
      return;
    }
    boolean grows = from.frozen || from.end == from.keys.length;
    int capacity = grows ? (int) grown(from.end) : from.keys.length;
    KeyIndex successor = program.successor(from, key, capacity);
    if (successor == null) {
      add(meter, key, value);
      return;
    }
    if (grows) {
      chargeIndex(meter, capacity);
      boxFlags();
      withIndex(from).growFor(value, from.end, capacity);
    }
    store(from.end, value);
    withIndex(successor);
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
  @Override
  public void append(Meter meter, Object value) {
    if (index != null) {
      appendHashed(meter, value);
      return;
    }
    if (arraySize == capacity()) {
      int capacity = meter.allocateArray(grown(arraySize), Cost.SLOT);
      releaseStorage(meter);
      growFor(value, arraySize, capacity);
      readers = 0;
    }
    unpinToBox(meter, value);
    store(arraySize, value);
    arraySize++;
  }

  /** Appends a {@link Tagged} number. */
  public void appendTagged(Meter meter, long number) {
    if (index == null && arraySize < tagged.length) {
      storeTagged(arraySize++, number);
    } else {
      append(meter, Tagged.box(number));
    }
  }

  /** Boxing leaves the readers behind with the old array, so it is charged as a copy for them. */
  private void unpinToBox(Meter meter, Object added) {
    if (readers != 0 && wouldBox(added)) {
      unpin(meter);
    }
  }

  private void appendHashed(Meter meter, Object value) {
    if (!hasNextKey()) {
      throw new ScriptError("Cannot append: the array has no next index");
    }
    addHashed(meter, nextKey(), value);
  }

  private void addHashed(Meter meter, Object key, Object value) {
    unpinToBox(meter, value);
    KeyIndex writable = writableIndex(meter, 1);
    store(writable.end, value);
    writable.add(key);
  }

  /** Removes a key if it is there, and returns its value. The next key stays as it is. */
  public @Nullable Object remove(Meter meter, Object key) {
    if (positionOf(meter, key) < 0) {
      return null;
    }
    unpin(meter);
    KeyIndex writable = writableIndex(meter, 0);
    int position = positionOf(key);
    Object removed = get(position);
    erase(position);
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
      unpin(meter);
      Object last = get(--arraySize);
      erase(arraySize);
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
    Table copy = charged(meter, end());
    copy.shareStorage(this);
    copy.reallocate(end(), end());
    if (index != null) {
      freezeIndex();
      return copy.withIndex(index);
    }
    return copy;
  }

  /** The copy that a write to a borrowed table goes to. */
  public Table copyToWrite(Meter meter) {
    return copy(meter);
  }

  /** The keys, for {@link #ofRecord}. The table must have an index and no holes. */
  public KeyIndex shareKeys() {
    freezeIndex();
    return Objects.requireNonNull(index);
  }

  /** For sorting in place: takes over the entries of a table, which must not be used again. */
  public void replaceContents(Table donor) {
    shareStorage(donor);

    index = donor.index;
    arraySize = donor.arraySize;
    readers = donor.readers;
  }

  private static long grown(int size) {
    return Math.max(MIN_CAPACITY, 2L * size);
  }

  /** Leaves the storage to the readers, if there are any. */
  private void unpin(Meter meter) {
    if (readers != 0) {
      reallocate(end(), meter.allocateArray(capacity(), Cost.SLOT));
      freezeIndex();
      readers = 0;
    }
  }

  /** Must be called before the table gets an index, with which it may come to have holes. */
  private void boxFlags() {
    if (flags.length != 0) {
      box();
    }
  }

  private void freezeIndex() {
    if (index != null && !index.frozen) {
      ownIndex(index).frozen = true;
    }
  }

  /** Replaces a shared index that is not frozen by a copy, which the table has paid for already. */
  private KeyIndex ownIndex(KeyIndex current) {
    KeyIndex own = current.owner == null ? current : current.copy(current.keys.length);
    withIndex(own);
    return own;
  }

  private KeyIndex writableIndex(Meter meter, int additions) {
    if (index == null || index.frozen || index.end + additions > index.keys.length) {
      return rebuild(meter, grown(size()));
    }
    return index.owner == null ? index : ownIndex(index);
  }

  /**
   * Charges for the index and the storage that replace the present ones, and returns their length.
   */
  private int chargeIndex(Meter meter, long capacity) {
    meter.allocate(Cost.OBJECT);
    int length = meter.allocateArray(capacity, Cost.SLOT + Cost.KEY);
    releaseStorage(meter);
    return length;
  }

  /** The storage is about to be replaced. So is the index, if there is one. */
  private void releaseStorage(Meter meter) {
    if (readers == 0) {
      meter.release(
          (long) Cost.SLOT * capacity() + (index == null || index.frozen ? 0 : index.bytes()));
    }
  }

  private KeyIndex rebuild(Meter meter, long capacity) {
    int length = chargeIndex(meter, capacity);
    KeyIndex fresh = new KeyIndex(length);
    fresh.nextKey = nextKey();
    fresh.ofMap = cameAsMap();
    fresh.ofRecord = cameAsRecord();
    int end = end();
    boxFlags();
    if (index == null || end == index.count) {
      reallocate(end, length);
      for (int position = 0; position < end; position++) {
        fresh.add(keyAt(position));
      }
    } else {
      closeHoles(index, fresh, length);
    }
    readers = 0;
    withIndex(fresh);
    return fresh;
  }

  private void closeHoles(KeyIndex old, KeyIndex fresh, int capacity) {
    Object from = storage();
    reallocate(0, capacity);
    for (int position = 0; position < old.end; position++) {
      Object key = old.keys[position];
      if (key != null) {
        System.arraycopy(from, position, storage(), fresh.end, 1);
        fresh.add(key);
      }
    }
  }

  /** Walks the entries that the table has now, whatever happens to it meanwhile. */
  public Cursor snapshot() {
    if (readers != Byte.MAX_VALUE) {
      readers++;
    }
    return new SnapshotCursor(this, /* pins= */ true);
  }

  /** Walks the entries without a snapshot. The caller must keep the table from changing. */
  public Cursor walk() {
    return new SnapshotCursor(this, /* pins= */ false);
  }

  void releaseSnapshot(Object pinned) {
    if (pinned == storage() && readers != Byte.MAX_VALUE) {
      readers--;
    }
  }

  /** Whether somebody else holds this table as a value, so that a write needs a copy. */
  public boolean isBorrowed() {
    return borrowers != 0;
  }

  /** Records that the table has a second holder from now on, and returns what that must hold. */
  public Table share() {
    borrowers = Byte.MAX_VALUE;
    return this;
  }

  /** Like {@link #share}, but until {@link #reclaim}. Omitting that costs one needless copy. */
  public Table lend() {
    if (borrowers != Byte.MAX_VALUE) {
      borrowers++;
    }
    return this;
  }

  public void reclaim() {
    if (borrowers != Byte.MAX_VALUE && borrowers != 0) {
      borrowers--;
    }
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT + (long) Cost.SLOT * capacity());
    visitor.references(objects);
    if (index != null && index.owner == null) {
      visitor.reference(index);
    } else if (index != null && !index.frozen) {
      // It has been charged as if it had built these keys for itself.
      visitor.own(index.bytes());
    }
  }
}
