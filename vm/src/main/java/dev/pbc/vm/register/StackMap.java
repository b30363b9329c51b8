package dev.pbc.vm.register;

import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.ShadowStack;
import dev.pbc.vm.machine.Prototype;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Says which slots of a register frame count as held at one safepoint. They have exactly the values
 * that the stack interpreter would have there, in its live locals and on its operand stack. Globals
 * are left out, because their environment reports them.
 */
public final class StackMap implements ShadowStack.FrameMap {
  /** A position of the operand stack whose value is in some slot, and those below it. */
  record Operand(int position, int slot, @Nullable Operand below) {}

  private final Prototype function;
  private final int origin;
  private final int localBase;
  private final int stackBase;

  /** The positions below this one are in their own slots. */
  private final int settled;

  /**
   * The others, from the top, apart from constants. It may go on with positions that are settled.
   */
  private final @Nullable Operand unsettled;

  /** The depth of the stack without the instruction's own operands. */
  private final int depthInCall;

  StackMap(
      FrameLayout layout, int origin, int settled, @Nullable Operand unsettled, int depthInCall) {
    this.function = layout.prototype;
    this.origin = origin;
    this.localBase = layout.localBase;
    this.stackBase = layout.stackBase;
    this.settled = settled;
    this.unsettled = unsettled;
    this.depthInCall = depthInCall;
  }

  /**
   * The slots from {@code first} up to {@code end}, at most 64, as a set.
   *
   * @param inCall whether the instruction's call is running, or else the instruction is about to
   */
  long slotsAmong(int first, int end, boolean inCall) {
    long set = 0;
    for (int slot = first; slot < end; slot++) {
      set |= hasOwnValue(slot, inCall) ? 1L << (slot - first) : 0;
    }
    for (Operand at = unsettled; at != null && at.position >= settled; at = at.below) {
      set |=
          at.slot >= first && at.slot < end && isCounted(at, inCall) ? 1L << (at.slot - first) : 0;
    }
    return set;
  }

  /** All the slots; see {@link #slotsAmong}. */
  public BitSet slots(boolean inCall) {
    BitSet set = new BitSet();
    for (int slot = localBase; slot < stackBase + settled; slot++) {
      set.set(slot, hasOwnValue(slot, inCall));
    }
    for (Operand at = unsettled; at != null && at.position >= settled; at = at.below) {
      if (at.slot >= localBase && isCounted(at, inCall)) {
        set.set(at.slot);
      }
    }
    return set;
  }

  private boolean hasOwnValue(int slot, boolean inCall) {
    if (slot < stackBase) {
      return function.liveLocals().isLive(slot - localBase, origin, inCall);
    }
    return slot - stackBase < (inCall ? Math.min(settled, depthInCall) : settled);
  }

  private boolean isCounted(Operand operand, boolean inCall) {
    return !inCall || operand.position < depthInCall;
  }

  @Override
  public void reportInCall(HeapValue.Visitor visitor, @Nullable Object[] frame) {
    report(visitor, frame, true, true);
  }

  /**
   * Reports the values of a frame.
   *
   * @param clears whether to drop all its others, so that the heap holds no more than is counted
   */
  public void report(
      HeapValue.Visitor visitor, @Nullable Object[] frame, boolean inCall, boolean clears) {
    for (int first = localBase; first < frame.length; first += Long.SIZE) {
      int end = Math.min(frame.length, first + Long.SIZE);
      long counted = slotsAmong(first, end, inCall);
      for (int slot = first; slot < end; slot++) {
        if ((counted >>> (slot - first) & 1) != 0) {
          visitor.variable(frame[slot]);
        } else if (clears) {
          frame[slot] = null;
        }
      }
    }
  }
}
