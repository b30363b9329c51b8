package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** The state of a loop over a value. It is not charged for: each loop has only one at a time. */
public abstract sealed class Cursor extends Marked
    permits LanguageCursor, RangeCursor, SnapshotCursor, SequenceCursor, TextCursor, ViewCursor {
  /** The next item, or null at the end. */
  public abstract @Nullable Object next(Meter meter);

  /**
   * The next item if it is at hand as a {@link Tagged} number. Otherwise this returns {@link
   * Tagged#NONE} and does not move, and the caller must use {@link #next}.
   */
  public long nextTagged() {
    return Tagged.NONE;
  }

  /**
   * The key of the item that {@link #next} gave last. If items have no keys, it is the position.
   */
  public abstract Object key();

  /** A handmade file may keep a cursor beyond its loop, so heap walks must count it. */
  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT);
  }
}
