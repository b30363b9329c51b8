package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a hashed {@link Table} in insertion order, and the buckets that find their positions.
 * Once it is frozen or has an owner, it never changes, and several tables may share it.
 */
public final class KeyIndex extends Marked {
  /** By position; null where an entry was removed. It is public for compiled code to read. */
  public final @Nullable Object[] keys;

  /** This flag in a bucket says that the hash identifies the key, which need not be loaded. */
  private static final long EXACT = 1L << 31;

  private static final long POSITION = EXACT - 1;

  /**
   * An open-addressed hash table with linear probing, at most half full. An empty bucket is zero.
   * Any other holds the hash, the {@link #EXACT} flag, and the position plus one.
   */
  private final long[] buckets;

  // The first runLength keys are consecutive integers from firstInRun, as in an array that counts
  // from 1. They are found by subtraction, which avoids the cache miss of a bucket.
  private long firstInRun;
  private int runLength;

  int end;
  int count;

  /** The key of the next append; negative once the largest integer has been a key. */
  long nextKey;

  /** Whether a table that adds a key must first pay for an index of its own. */
  boolean frozen;

  /** Set if it is a constant of a program, and so holds nothing of any run. */
  @Nullable SharedKeys owner;

  /** It is read without a lock, which is safe because a record's fields are final. */
  SharedKeys.@Nullable Successor successors;

  /** Whether its table came into the script as a map; see {@link Table#emptyMap}. */
  boolean ofMap;

  /** Whether its table came into the script as a record; see {@link #ofFields}. */
  boolean ofRecord;

  KeyIndex(int capacity) {
    keys = new Object[capacity];
    buckets = new long[Integer.highestOneBit(2 * Math.max(capacity, 1) - 1) << 1];
  }

  /** A frozen index of distinct keys, for {@link Table#ofRecord}. */
  public static KeyIndex of(Object... keys) {
    KeyIndex index = new KeyIndex(keys.length);
    for (Object key : keys) {
      index.add(key);
    }
    index.frozen = true;

    return index;
  }

  /** As {@link #of}, for the fields of a host's class. A language may read them as properties. */
  public static KeyIndex ofFields(Object... names) {
    KeyIndex index = of(names);
    index.ofMap = true;
    index.ofRecord = true;
    index.makePermanent();
    return index;
  }

  /** Makes a frozen index and the strings in it {@linkplain #makePermanent permanent}. */
  public void makePermanentWithKeys() {
    makePermanent();
    for (Object key : keys) {
      if (key instanceof Str text && text.mark != PERMANENT) {
        text.makePermanent();
      }
    }
  }

  /** An index of the same keys, which must have no holes, with room for so many in all. */
  KeyIndex copy(int capacity) {
    KeyIndex copy = new KeyIndex(capacity);
    for (int position = 0; position < end; position++) {
      copy.add(Objects.requireNonNull(keys[position]));
    }
    return copy;
  }

  @Nullable KeyIndex successorBy(Str key) {
    SharedKeys.Successor successor = successors;
    while (successor != null && (Object) successor.key() != key) {
      successor = successor.next();
    }
    return successor == null ? null : successor.index();
  }

  /** The keys of a frozen index from {@link #of}, in order. */
  public List<Object> toList() {
    return List.of(keys);
  }

  private static int hash(Object key) {
    if (key instanceof Str text) {
      return text.hashCode();
    }
    if (key instanceof Long integer) {
      return hash(integer.longValue());
    }
    if (key instanceof Double real) {
      return isInteger(real)
          ? hash(real.longValue())
          : Hashing.ofLong(Double.doubleToLongBits(real));
    }
    return key instanceof BigDecimal decimal
        ? hash(decimal)
        : Hashing.ofLong(System.identityHashCode(Container.identityOf(key)));
  }

  private static int hash(BigDecimal key) {
    Long integer = integerEqualTo(key);
    if (integer != null) {
      return hash(integer.longValue());
    }
    BigDecimal shortest = key.stripTrailingZeros();
    byte[] digits = shortest.unscaledValue().toByteArray();
    return Hashing.ofLong((long) Hashing.ofBytes(digits, digits.length) << 32 ^ shortest.scale());
  }

  /** The integer that is the same key as a double or a decimal; null if there is none. */
  static @Nullable Long integerEqualTo(@Nullable Object key) {
    if (key instanceof Double real) {
      return isInteger(real) ? real.longValue() : null;
    }
    if (!(key instanceof BigDecimal decimal)) {
      return null;
    }
    // A number that is far from that range would be slow to convert.
    int wholeDigits = decimal.precision() - decimal.scale();
    long truncated = wholeDigits > 0 && wholeDigits < 20 ? decimal.longValue() : 0;
    return BigDecimal.valueOf(truncated).compareTo(decimal) == 0 ? truncated : null;
  }

  private static int hash(long key) {
    return key == (int) key ? Hashing.ofInt((int) key) : Hashing.ofLong(key);
  }

  private static boolean isSmallInteger(Object key) {
    Long integer = key instanceof Long plain ? plain : integerEqualTo(key);
    return integer != null && integer == integer.intValue();
  }

  private static boolean isInteger(double real) {
    return real == (double) (long) real && real != 0x1p63;
  }

  private static boolean same(Object key, @Nullable Object stored) {
    if (key instanceof Long integer) {
      return integer.equals(stored instanceof Long ? stored : integerEqualTo(stored));
    } else if (stored instanceof Long integer) {
      return integer.equals(integerEqualTo(key));
    } else if (key instanceof Double real) {
      return real.equals(stored) || isZero(real, stored);
    }
    if (key instanceof BigDecimal a && stored instanceof BigDecimal b) {
      return a.compareTo(b) == 0;
    }
    return stored != null && Container.identityOf(key) == Container.identityOf(stored);
  }

  private static boolean isZero(double real, @Nullable Object stored) {
    return real == 0 && stored instanceof Double other && other == 0;
  }

  /** The key's position, or -1. */
  public int find(Object key) {
    if (key instanceof Str text) {
      return find(text);
    }
    return key instanceof Long integer ? find(integer.longValue()) : findByComparing(key);
  }

  int find(long key) {
    return key == (int) key ? findSmall((int) key) : findByComparing(key);
  }

  int find(Str key) {
    int hash = key.hashCode();
    int mask = buckets.length - 1;
    for (int at = hash & mask; ; at = (at + 1) & mask) {
      long bucket = buckets[at];
      if (bucket == 0) {
        return -1;
      }
      if ((int) (bucket >> 32) == hash) {
        int position = position(bucket);
        Object stored = keys[position];
        if (stored == key || key.equals(stored)) {
          return position;
        }
      }
    }
  }

  private int findSmall(int key) {
    long inRun = key - firstInRun;
    if (inRun >= 0 && inRun < runLength) {
      return (int) inRun;
    }
    int hash = Hashing.ofInt(key);
    long wanted = (long) hash << 32 | EXACT;
    int mask = buckets.length - 1;
    for (int at = hash & mask; buckets[at] != 0; at = (at + 1) & mask) {
      if ((buckets[at] & ~POSITION) == wanted) {
        return position(buckets[at]);
      }
    }
    return -1;
  }

  private int findByComparing(Object key) {
    int hash = hash(key);
    int mask = buckets.length - 1;
    for (int at = hash & mask; buckets[at] != 0; at = (at + 1) & mask) {
      if ((int) (buckets[at] >> 32) == hash && same(key, keys[position(buckets[at])])) {
        return position(buckets[at]);
      }
    }
    return -1;
  }

  private static int position(long bucket) {
    return (int) (bucket & POSITION) - 1;
  }

  /** Adds an absent key at the end, where there must be room. */
  void add(Object key) {
    int hash = hash(key);
    int mask = buckets.length - 1;
    int at = hash & mask;
    while (buckets[at] != 0) {
      at = (at + 1) & mask;
    }
    boolean small = isSmallInteger(key);
    if (small && runLength == end && key instanceof Long integer) {
      firstInRun = end == 0 ? integer : firstInRun;
      runLength += integer == firstInRun + end ? 1 : 0;
    }
    keys[end++] = key;
    buckets[at] = (long) hash << 32 | (small ? EXACT : 0) | end;
    count++;
    if (key instanceof Long integer && nextKey >= 0 && integer >= nextKey) {
      nextKey = integer + 1;
    }
  }

  void remove(Object key, int position) {
    int mask = buckets.length - 1;
    int gap = hash(key) & mask;
    while (position(buckets[gap]) != position) {
      gap = (gap + 1) & mask;
    }
    // Close the gap instead of marking it, so that adding and removing never lengthens a probe.
    for (int at = (gap + 1) & mask; buckets[at] != 0; at = (at + 1) & mask) {
      int home = (int) (buckets[at] >> 32) & mask;
      if (((at - home) & mask) >= ((at - gap) & mask)) {
        buckets[gap] = buckets[at];
        gap = at;
      }
    }
    buckets[gap] = 0;
    keys[position] = null;
    runLength = Math.min(runLength, position);
    count--;
    while (end > 0 && keys[end - 1] == null) {
      end--;
    }
  }

  long bytes() {
    return Cost.OBJECT + (long) Cost.KEY * keys.length;
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(bytes());
    visitor.references(keys);
  }
}
