package dev.pbc.vm.jit.support;

import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.Roots;
import dev.pbc.runtime.value.ShadowStack;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.register.StackMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets the values in the Java variables of compiled code be counted at a safepoint. If a count is
 * due, they go on the {@link ShadowStack} for a moment. A safepoint is any number of offers, and
 * then a poll that is told how many there were.
 *
 * <p>The tests are in here and not in the generated code, so that all sites share one profile.
 * Otherwise HotSpot would compile a method again whenever another of its sites first met a count.
 */
public final class Safepoints {
  /** The most values that one method takes. The others are null. */
  public static final int WIDTH = 3;

  /**
   * The interpreter's frame, which still has the values that on-stack replacement does not change.
   */
  private static final class InFrame implements Roots {
    private final Object[] slots;
    private final StackMap map;

    InFrame(Object[] slots, StackMap map) {
      this.slots = slots;
      this.map = map;
    }

    @Override
    public void report(HeapValue.Visitor visitor) {
      map.report(visitor, slots, false, true);
    }
  }

  private Safepoints() {}

  public static void offer(
      Machine machine, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    if (machine.isCountDue()) {
      machine.hold(a, b, c);
    }
  }

  public static void offer(Machine machine, Object[] slots, StackMap map) {
    if (machine.isCountDue()) {
      machine.hold(new InFrame(slots, map), null, null);
    }
  }

  public static void poll(
      Machine machine,
      long callBudget,
      int offers,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (machine.isCountDue()) {
      count(machine, callBudget, offers, a, b, c);
    }
  }

  private static void count(
      Machine machine,
      long callBudget,
      int offers,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    int height = machine.hold(a, b, c) - offers * WIDTH;
    try {
      machine.safepoint(callBudget);
    } finally {
      machine.cutTo(height);
    }
  }
}
