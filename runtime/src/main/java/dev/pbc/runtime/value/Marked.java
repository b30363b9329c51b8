package dev.pbc.runtime.value;

/**
 * A value with a mark, so that a {@link HeapWalk} counts it once without looking it up in a set.
 */
public abstract class Marked implements HeapValue {
  static final byte PERMANENT = -1;

  /** The number of the last walk that has met it; 0 if none has. */
  byte mark;

  /**
   * Records that it belongs to no run, like a constant. No walk then counts it, looks into it or
   * writes to it, so threads may share it.
   */
  public void makePermanent() {
    mark = PERMANENT;
  }
}
