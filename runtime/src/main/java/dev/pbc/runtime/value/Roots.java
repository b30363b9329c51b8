package dev.pbc.runtime.value;

/** An entry of the {@link ShadowStack} that stands for many values, such as an interpreter. */
@FunctionalInterface
public interface Roots {
  /** Reports each value with {@link HeapValue.Visitor#variable}. */
  void report(HeapValue.Visitor visitor);
}
