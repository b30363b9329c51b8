package dev.pbc.vm.link;

/** Where a variable is at run time. */
public record Place(Where where, int index, String name) {
  /** What the index is into. */
  public enum Where {
    /** The frame. */
    SLOT,
    /** The frame, whose slot holds a cell. */
    CELL,
    /** The closure's captures. */
    CAPTURE,
    /** The closure's captures, which hold a cell there. */
    CAPTURED_CELL,
    /** The globals of the closure's script. */
    GLOBAL
  }

  public boolean isCell() {
    return where == Where.CELL || where == Where.CAPTURED_CELL;
  }

  public boolean isInFrame() {
    return where == Where.SLOT || where == Where.CELL;
  }
}
