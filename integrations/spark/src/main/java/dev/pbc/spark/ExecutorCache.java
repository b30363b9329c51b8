package dev.pbc.spark;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * What a JVM keeps for all its tasks. When it is full, the entry that was used longest ago goes.
 */
final class ExecutorCache<K, V> {
  private static final int CAPACITY = 1_000;

  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  /** Tasks that start together wait for each other here, so that a value is made only once. */
  synchronized V get(K key, Function<K, V> maker) {
    V value = entries.get(key);
    if (value == null) {
      value = maker.apply(key);
      entries.put(key, value);
      if (entries.size() > CAPACITY) {
        entries.remove(entries.keySet().iterator().next());
      }
    }
    return value;
  }
}
