package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What running code holds outside the heap of its script: in frames, or in the Java variables of
 * compiled code and builtins. A count of the run's memory starts from here. It stays empty unless
 * the budget limits what is held.
 *
 * <p>An entry is a value, an {@code Object[]} of values, {@link Roots}, or a frame with its {@link
 * FrameMap} above it. Every {@code hold} returns the height before it, for {@link #cutTo}. Compiled
 * code does both around each call, so they allocate nothing, and cutting clears nothing. What is
 * left above the top is dropped at the next check of the limits, or at the latest by the next
 * count.
 *
 * <p>It is a superclass of the run, and not a part of it, to save those calls a load.
 */
public abstract class ShadowStack extends Meter {
  /** Says which slots of a frame are held while it makes some call. */
  public interface FrameMap {
    void reportInCall(HeapValue.Visitor visitor, @Nullable Object[] frame);
  }

  private static final Object[] EMPTY = {};

  /** How many entries {@link #reserve} makes room for. */
  public static final int RESERVED = 12;

  private @Nullable Object[] entries = EMPTY;
  private int height;

  protected ShadowStack(Budget budget) {
    super(budget);
  }

  /**
   * Has a value counted. A builtin that calls a function must hold whatever it has made and still
   * needs. Its own arguments and those of the call are held already, and the stack is cut when it
   * returns.
   */
  public final int hold(@Nullable Object a) {
    reserve();
    return push(a);
  }

  public final int hold(@Nullable Object a, @Nullable Object b) {
    reserve();
    return push(a, b);
  }

  public final int hold(@Nullable Object a, @Nullable Object b, @Nullable Object c) {
    reserve();
    return push(a, b, c);
  }

  /**
   * Makes room above the present height, which lasts until the run ends or the stack is cut below
   * it. Compiled code does this once on entry, because a slow path at each call makes HotSpot's
   * register allocator take many times as long.
   */
  public final void reserve() {
    if (height + RESERVED > entries.length && limitsHeld()) {
      entries =
          height == 0 ? new Object[2 * RESERVED] : Arrays.copyOf(entries, 2 * (height + RESERVED));
    }
  }

  /** As {@link #hold(Object)}, if there is room already. */
  public final int push(@Nullable Object a) {
    int at = height;
    if (limitsHeld()) {
      entries[at] = a;
      height = at + 1;
    }
    return at;
  }

  public final int push(@Nullable Object a, @Nullable Object b) {
    int at = height;
    if (limitsHeld()) {
      @Nullable Object[] stack = entries;
      stack[at] = a;
      stack[at + 1] = b;
      height = at + 2;
    }
    return at;
  }

  public final int push(@Nullable Object a, @Nullable Object b, @Nullable Object c) {
    int at = height;
    if (limitsHeld()) {
      @Nullable Object[] stack = entries;
      stack[at] = a;
      stack[at + 1] = b;
      stack[at + 2] = c;
      height = at + 3;
    }
    return at;
  }

  /** As {@link #hold(Object)}, for memory that holds no values. */
  public final void holdBytes(long bytes) {
    if (limitsHeld()) {
      hold(new Bytes(bytes));
    }
  }

  private record Bytes(long count) implements Roots {
    @Override
    public void report(HeapValue.Visitor visitor) {
      visitor.own(count);
    }
  }

  public final int height() {
    return height;
  }

  public final void cutTo(int earlierHeight) {
    height = earlierHeight;
  }

  /** One stale entry could keep a whole queue of garbage alive, and slow the collector down. */
  @Override
  protected final void onCheck() {
    Arrays.fill(entries, height, Math.min(entries.length, height + 4 * RESERVED), null);
  }

  /** Drops everything, so that nothing of a run outlives it. */
  protected final void clearShadowStack() {
    height = 0;
    if (entries != EMPTY) {
      entries = EMPTY;
    }
  }

  protected final void reportShadowStack(HeapValue.Visitor visitor) {
    for (int at = height - 1; at >= 0; at--) {
      if (entries[at] instanceof Marked value) {
        visitor.variable(value);
      } else if (entries[at] instanceof Roots roots) {
        roots.report(visitor);
      } else if (entries[at] instanceof FrameMap map) {
        map.reportInCall(visitor, (Object[]) Objects.requireNonNull(entries[--at]));
      } else {
        visitor.variable(entries[at]);
      }
    }
    // A new array is also young, which makes the collector's write barrier cheap.
    Object[] fresh = new Object[2 * height + 4 * RESERVED];
    System.arraycopy(entries, 0, fresh, 0, height);
    entries = fresh;
  }
}
