package dev.pbc.vm.register;

/** Where a variable is at run time. */
public record Location(Where where, int index, String name) {
  /** What the index is into. */
  public enum Where {
    /** The frame. */
    SLOT,
    /** The frame, where the slot holds an upvalue. */
    UPVALUE,
    /** The closure's captures. */
    CAPTURE,
    /** The closure's captures, where the element is an upvalue. */
    CAPTURED_UPVALUE,
    /** The globals of the closure's script. */
    GLOBAL
  }

  public boolean isUpvalue() {
    return where == Where.UPVALUE || where == Where.CAPTURED_UPVALUE;
  }

  public boolean isInFrame() {
    return where == Where.SLOT || where == Where.UPVALUE;
  }
}
