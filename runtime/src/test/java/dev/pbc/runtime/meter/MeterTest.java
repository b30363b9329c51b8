package dev.pbc.runtime.meter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.LimitError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MeterTest {
  private static final long ANY = Budget.UNLIMITED;

  private static Budget budget(long steps, long bytes, long output, long nanos) {
    return new Budget(steps, bytes, 10, output, nanos, JavaStack.SMALL);
  }

  private static void assertStops(LimitError.Kind kind, Executable work) {
    assertEquals(kind, assertThrows(LimitError.class, work).kind());
  }

  private static void spin(Meter meter, long steps) {
    for (long step = 0; step < steps; step++) {
      meter.step(1);
    }
  }

  @Test
  void allowsExactlyTheStepsOfTheBudget() {
    for (long limit : new long[] {0, 1, 16_383, 16_384, 16_385, 100_000}) {
      Meter meter = new Meter(budget(limit, ANY, ANY, ANY));
      spin(meter, limit);
      assertEquals(limit, meter.stepsUsed());
      assertStops(LimitError.Kind.STEPS, () -> meter.step(1));
      assertStops(LimitError.Kind.STEPS, () -> meter.step(1));
    }
  }

  @Test
  void lookingAtTheLimitsChangesNoCount() {
    Meter meter = new Meter(Budget.NONE);
    meter.step(5);
    meter.check();
    meter.step(1_000_000);
    meter.check();
    assertEquals(1_000_005, meter.stepsUsed());
  }

  @Test
  void aRefusedAllocationIsNotCounted() {
    Meter meter = new Meter(budget(ANY, 1000, ANY, ANY));
    meter.allocate(640);
    assertStops(LimitError.Kind.MEMORY, () -> meter.allocate(361));
    meter.allocate(360);
    assertEquals(1000, meter.bytesUsed());
    assertEquals(10, meter.stepsUsed(), "only the large allocation takes steps");
  }

  @Test
  void refusesArraysThatJavaCannotMake() {
    Meter meter = new Meter(Budget.NONE);
    for (long length : new long[] {-1, Integer.MAX_VALUE, Long.MAX_VALUE}) {
      assertStops(LimitError.Kind.MEMORY, () -> meter.allocateArray(length, Cost.SLOT));
    }
    assertEquals(3, meter.allocateArray(3, Cost.SLOT));
    assertEquals(3L * Cost.SLOT, meter.bytesUsed());
  }

  @Test
  void limitsOutput() {
    Meter meter = new Meter(budget(ANY, ANY, 10, ANY));
    meter.output(10);
    assertStops(LimitError.Kind.OUTPUT, () -> meter.output(1));
  }

  @Test
  void noticesTheDeadline() {
    Meter meter = new Meter(budget(ANY, ANY, ANY, 1));
    assertStops(LimitError.Kind.TIME, () -> spin(meter, 1_000_000_000));
  }

  @Test
  void noticesAnInterruptAndLeavesItSet() {
    Thread.currentThread().interrupt();
    try {
      assertStops(LimitError.Kind.CANCELLED, () -> spin(new Meter(Budget.NONE), 20_000));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aRestartForgetsAllButWhatIsKept() {
    Meter meter = new Meter(Budget.NONE);
    meter.cancel();
    assertStops(LimitError.Kind.CANCELLED, () -> spin(meter, 20_000));
    meter.restart(budget(ANY, 50, ANY, ANY), 40);
    spin(meter, 20_000);
    meter.allocate(10);
    assertEquals(20_000, meter.stepsUsed());
    assertEquals(10, meter.bytesUsed());
    assertStops(LimitError.Kind.MEMORY, () -> meter.allocate(1));
  }
}
