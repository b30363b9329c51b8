package dev.pbc.runtime.lib.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.meter.Meter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTextTest {
  private static final Meter METER = Meter.unlimited();

  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004, 0.3, 0.3, 0.30000000000000004",
    "-0.0, -0, -0, -0",
    "1200, 1200, 1200, 1200",
    "0.6666666666666666, 0.66666666666667, 0.66666666666667, 0.6666666666666666",
    "0.0001, 0.0001, 0.0001, 0.0001",
    "-1.2345e-5, -1.2345E-5, -1.2345e-05, -1.2345E-5",
    "99999999999999.9, 1.0E+14, 1e+14, 99999999999999.9",
    "10000000000000.5, 10000000000000, 10000000000000, 10000000000000.5",
    "10000000000001.5, 10000000000002, 10000000000002, 10000000000001.5",
    "9223372036854775808, 9.2233720368548E+18, 9.2233720368548e+18, 9.223372036854776E+18",
    "2e23, 2.0E+23, 2e+23, 2.0E+23",
    "0x1p-44, 5.6843418860808E-14, 5.6843418860808e-14, 5.684341886080802E-14",
    "4.9e-324, 4.9406564584125E-324, 4.9406564584125e-324, 5.0E-324",
    "-Infinity, -INF, -inf, -INF",
    "NaN, NAN, nan, NAN"
  })
  void layouts(double value, String php, String c, String shortest) {
    assertEquals(php, NumberText.php(METER, value));
    assertEquals(c, NumberText.c(METER, value));
    assertEquals(shortest, NumberText.shortestPhp(METER, value));
  }

  @Test
  void theFastPathAgreesWithExactRounding() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      int precision = 14 + i % 2;
      long digits = random.nextLong(DecimalDigits.powerOfTen(precision));
      // Next to a tie, where a second rounding would show.
      double value = Double.parseDouble(digits + "5e" + random.nextInt(-30, 20));
      assertEquals(
          DecimalDigits.exactly(METER, value, precision, RoundingMode.HALF_EVEN),
          DecimalDigits.rounded(METER, value, precision));
    }
  }

  @Test
  void shortestDigitsReadBack() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2_000; i++) {
      double value = Double.longBitsToDouble(random.nextLong(1, 0x7FF0_0000_0000_0000L));
      String text = NumberText.shortestC(METER, value);
      assertEquals(value, Double.parseDouble(text));
      assertTrue(
          new BigDecimal(text).stripTrailingZeros().precision()
              <= BigDecimal.valueOf(value).precision());
    }
  }

  @Test
  void fixedAndScientificRoundTheExactValue() {
    assertEquals("1.00", NumberText.fixed(METER, 1.005, 2));
    assertEquals("-0.00", NumberText.fixed(METER, -0.001, 2));
    assertEquals("2", NumberText.fixed(METER, 2.5, 0));
    assertEquals("0.5" + "0".repeat(1_999), NumberText.fixed(METER, 0.5, 2_000));
    assertEquals("1.234500e+3", NumberText.scientific(METER, 1234.5, 6));
    assertEquals("-1e-2", NumberText.scientific(METER, -0.00999, 0));
    assertEquals("0.00e+0", NumberText.scientific(METER, 0.0, 2));
    assertEquals("18446744073709551616", NumberText.whole(METER, 0x1p64));
    assertEquals("0", NumberText.whole(METER, -0.0));
  }
}
