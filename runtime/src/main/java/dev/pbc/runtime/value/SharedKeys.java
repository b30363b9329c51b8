package dev.pbc.runtime.value;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The key indexes that all records of one program share, as hidden classes do in other machines.
 * Records from literals with the same keys share one, and so do records that have gained the same
 * constant keys in the same order. Adding such a key then hashes and allocates nothing.
 *
 * <p>Only tables can tell the difference: one that shares a successor is charged as if it had built
 * its own. So the counts do not depend on what earlier runs have left here.
 */
public final class SharedKeys {
  // Together these bound the memory that a program's successors take to about a megabyte.
  private static final int MAX_SUCCESSORS = 512;
  private static final int MAX_CAPACITY = 32;

  /** One of the indexes that follow another, and the key that it adds. */
  record Successor(Str key, KeyIndex index, @Nullable Successor next) {}

  /** What an empty table starts from. */
  final KeyIndex none = owned(KeyIndex.of());

  /** By a text, because a map of strings stays quick however their hashes collide. */
  private final Map<String, KeyIndex> literals = new HashMap<>();

  private int successorCount;

  /** The keys of a record literal, given as indexes of the program's constants. */
  public synchronized KeyIndex ofLiteral(int[] keyConstants, Object[] constants) {
    String identity = Arrays.toString(keyConstants);
    KeyIndex index = literals.get(identity);
    if (index == null) {
      Object[] keys = new Object[keyConstants.length];
      for (int key = 0; key < keys.length; key++) {
        keys[key] = constants[keyConstants[key]];
      }
      index = owned(KeyIndex.of(keys));
      literals.put(identity, index);
    }
    return index;
  }

  /** The index that has a constant key after those of a shared one; null if there are too many. */
  @Nullable KeyIndex successor(KeyIndex index, Str key, int capacity) {
    KeyIndex known = index.successorBy(key);
    return known != null || successorCount >= MAX_SUCCESSORS || capacity > MAX_CAPACITY
        ? known
        : addSuccessor(index, key, capacity);
  }

  private synchronized KeyIndex addSuccessor(KeyIndex index, Str key, int capacity) {
    KeyIndex successor = index.copy(capacity);
    successor.add(key);
    index.successors = new Successor(key, owned(successor), index.successors);
    successorCount++;
    return successor;
  }

  private KeyIndex owned(KeyIndex index) {
    index.owner = this;
    return index;
  }
}
