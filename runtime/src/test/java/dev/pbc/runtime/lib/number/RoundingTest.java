package dev.pbc.runtime.lib.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
  private static final Run RUN = LibraryRun.unlimited(NumberMode.BINARY);

  @ParameterizedTest
  @CsvSource({
    "1.005, 2, 1.01, 1.0",
    "2.675, 2, 2.68, 2.67",
    "0.125, 2, 0.13, 0.12",
    "-2.5, 0, -3, -2",
    "0.5, 0, 1, 0",
    "-0.04, 0, -0.0, -0.0",
    "1250, -2, 1300, 1200",
    "9.995, 2, 10, 9.99",
    "100000000000000.5, 0, 100000000000001, 100000000000000",
    "0.30000000000000004, 9223372036854775807, 0.30000000000000004, 0.30000000000000004",
    "1e308, -9223372036854775808, 0, 0",
    "Infinity, 2, Infinity, Infinity"
  })
  void bothRules(double value, long places, double awayFromZero, double even) {
    assertEquals(awayFromZero, Rounding.halfAwayFromZero(RUN, value, places));
    assertEquals(even, Rounding.halfEven(RUN, value, places));
  }

  @Test
  void wholeResultsAreIntegersAndIntegersStayExact() {
    assertEquals(3L, Rounding.round(RUN, 2.5, 0));
    assertEquals(-2L, Rounding.floor(RUN, -1.5));
    assertEquals(1e300, Rounding.ceil(RUN, 1e300));
    assertEquals(Long.MAX_VALUE, Rounding.round(RUN, Long.MAX_VALUE, 2));
    assertEquals(9223372036854775800L, Rounding.round(RUN, Long.MAX_VALUE, -2));
    assertEquals(0x1p63, Rounding.round(RUN, Long.MAX_VALUE, -1));
    assertEquals(0L, Rounding.round(RUN, 5L, Long.MIN_VALUE));
  }

  /** Many of the values lie at a half or next to one, where the quick way must give up. */
  @Test
  void roundingHalvesAwayAgreesWithExactArithmetic() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20_000; trial++) {
      int places = random.nextInt(7);
      double whole = (double) random.nextLong(1L << random.nextInt(1, 43));
      double fraction = 0.5 + random.nextInt(-1, 2) * Math.scalb(0.5, -random.nextInt(50));
      double value = -(whole + fraction) / Math.pow(10, places);
      BigDecimal exact =
          new BigDecimal(value)
              .round(new MathContext(15, RoundingMode.HALF_EVEN))
              .setScale(places, RoundingMode.HALF_UP);
      assertEquals(exact.doubleValue(), Rounding.halfAwayFromZero(RUN, value, places), 0);
    }
  }
}
