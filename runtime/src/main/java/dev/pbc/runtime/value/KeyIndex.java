package dev.pbc.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * The keys of a hashed {@link Table} in insertion order, and the buckets that find their positions.
 * Once frozen it never changes, so all tables made by one literal share a single index.
 */
public final class KeyIndex {
  /** By position; null where an entry was removed. */
  final @Nullable Object[] keys;

  /** Linear probing, at most half full. Zero is empty; otherwise hash, then position plus one. */
  private final long[] buckets;

  int end;
  int count;

  /** The key of the next append; negative once the largest integer has been a key. */
  long nextKey;

  boolean frozen;

  /** Whether it is a constant of a program, and so holds nothing of any run. */
  boolean constant;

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
    index.constant = true;
    return index;
  }

  private static int hash(Object key) {
    if (key instanceof Str text) {
      return text.hashCode();
    }
    if (key instanceof Long integer) {
      return Hashing.ofLong(integer);
    }
    if (key instanceof Double real) {
      return Hashing.ofLong(isInteger(real) ? real.longValue() : Double.doubleToLongBits(real));
    }
    return Hashing.ofLong(System.identityHashCode(key));
  }

  static boolean isInteger(double real) {
    return real == (double) (long) real && real != 0x1p63;
  }

  private static boolean same(Object key, @Nullable Object stored) {
    if (key instanceof Str text) {
      return key == stored || text.equals(stored);
    }
    if (key instanceof Long integer) {
      return stored instanceof Double real ? same(integer, real) : integer.equals(stored);
    }
    if (key instanceof Double real) {
      return stored instanceof Long integer
          ? same(integer, real)
          : real.equals(stored) || isZero(real, stored);
    }
    return key == stored;
  }

  private static boolean same(Long integer, Double real) {
    return isInteger(real) && real.longValue() == integer;
  }

  private static boolean isZero(double real, @Nullable Object stored) {
    return real == 0 && stored instanceof Double other && other == 0;
  }

  /** The key's position, or -1. */
  public int find(Object key) {
    int hash = hash(key);
    int mask = buckets.length - 1;
    for (int at = hash & mask; buckets[at] != 0; at = (at + 1) & mask) {
      int position = (int) buckets[at] - 1;
      if ((int) (buckets[at] >> 32) == hash && same(key, keys[position])) {
        return position;
      }
    }
    return -1;
  }

  /** Adds an absent key at the end, where there must be room. */
  void add(Object key) {
    int hash = hash(key);
    int mask = buckets.length - 1;
    int at = hash & mask;
    while (buckets[at] != 0) {
      at = (at + 1) & mask;
    }
    keys[end++] = key;
    buckets[at] = (long) hash << 32 | end;
    count++;
    if (key instanceof Long integer && nextKey >= 0 && integer >= nextKey) {
      nextKey = integer + 1;
    }
  }

  void remove(Object key, int position) {
    int mask = buckets.length - 1;
    int gap = hash(key) & mask;
    while ((int) buckets[gap] != position + 1) {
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
    count--;
    while (end > 0 && keys[end - 1] == null) {
      end--;
    }
  }
}
