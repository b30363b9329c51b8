package dev.pbc.runtime.value;

import org.jspecify.annotations.Nullable;

/** A value that holds memory, so that what a run holds can be counted. */
public interface HeapValue {
  /** Tells a heap walk what this value holds directly. It must not recurse. */
  void report(Visitor visitor);

  /** Adds up the memory of a graph of values, counting each object once. */
  interface Visitor {
    /** Memory that only the reporting value holds. */
    void own(long bytes);

    /** Reports memory that several values may hold. Returns whether it is new to the walk. */
    boolean shared(Object storage, long bytes);

    /** A value that the reporting one keeps alive, or an array of a builtin's that holds values. */
    void reference(@Nullable Object value);

    /**
     * The value of a variable or an operand. A decimal there is free, like any other number,
     * because the tiers keep different numbers of copies of one.
     */
    default void variable(@Nullable Object value) {
      if (!(value instanceof Number)) {
        reference(value);
      }
    }

    default void references(@Nullable Object[] values) {
      for (Object value : values) {
        reference(value);
      }
    }
  }
}
