package dev.pbc.runtime.lang.primi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.meter.Meter;
import org.junit.jupiter.api.Test;

class PrintedComparisonTest {
  private static final Meter METER = Meter.unlimited();

  @Test
  void numbersThatPrintAlikeAreEqual() {
    assertEquals(0, PrintedComparison.compare(METER, 0.1 + 0.2, 0.3));
    assertEquals(0, PrintedComparison.compare(METER, 0.999999999999996, 1.00000000000004));
    assertEquals(-1, PrintedComparison.compare(METER, 1.00000000000004, 1.00000000000006));
    assertEquals(-1, PrintedComparison.compare(METER, Long.MAX_VALUE - 1, Long.MAX_VALUE));
    assertEquals(1, PrintedComparison.compare(METER, Double.MIN_VALUE, 0L));
    assertEquals(1, PrintedComparison.compare(METER, Double.POSITIVE_INFINITY, Double.MAX_VALUE));
    assertEquals(Arithmetic.UNORDERED, PrintedComparison.compare(METER, Double.NaN, Double.NaN));
  }
}
