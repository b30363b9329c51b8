package dev.pbc.runtime.value;

import org.jspecify.annotations.Nullable;

/** A value that holds memory, so that what a context keeps between calls can be measured. */
public interface HeapValue {
  /** Tells a heap walk what this value holds directly. It must not recurse. */
  void report(Visitor visitor);

  /** Adds up the memory of a graph of values, counting each object once. */
  interface Visitor {
    /** Memory that only the reporting value holds. */
    void own(long bytes);

    /** Reports memory that several values may hold. Returns whether it is new to the walk. */
    boolean shared(Object storage, long bytes);

    /** A value that the reporting one keeps alive. */
    void reference(@Nullable Object value);

    default void references(@Nullable Object[] values) {
      for (Object value : values) {
        reference(value);
      }
    }
  }
}
