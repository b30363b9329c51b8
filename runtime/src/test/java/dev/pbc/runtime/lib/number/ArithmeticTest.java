package dev.pbc.runtime.lib.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  private static final Run RUN = LibraryRun.unlimited(NumberMode.BINARY);

  @Property(seed = "1")
  void integersAreExactUntilTheyOverflow(@ForAll long a, @ForAll long b) {
    BigInteger x = BigInteger.valueOf(a);
    BigInteger y = BigInteger.valueOf(b);
    assertResult(x.add(y), Arithmetic.add(RUN, a, b));
    assertResult(x.subtract(y), Arithmetic.subtract(RUN, a, b));
    assertResult(x.multiply(y), Arithmetic.multiply(RUN, a, b));
    assertResult(x.negate(), Arithmetic.negation(RUN, a));
  }

  @Test
  void divisionIsAnIntegerOnlyWhenExact() {
    assertEquals(-2L, Arithmetic.divide(RUN, 6, -3));
    assertEquals(3.5, Arithmetic.divide(RUN, 7, 2));
    assertEquals(0x1p63, Arithmetic.divide(RUN, Long.MIN_VALUE, -1));
    assertEquals(3.0, Arithmetic.quotient(RUN, 6.0, 2L));
  }

  @Test
  void remaindersTakeTheRightSign() {
    assertEquals(-1L, Arithmetic.truncatedRemainder(RUN, -7L, 3L));
    assertEquals(1.5, Arithmetic.truncatedRemainder(RUN, 5.5, 2L));
    assertEquals(2L, Arithmetic.modulo(RUN, -7L, 3L));
    assertEquals(-0.5, Arithmetic.modulo(RUN, 5.5, -2L));
    assertEquals(0.0, Arithmetic.modulo(RUN, -4.0, 2L));
    assertEquals(0L, Arithmetic.modulo(RUN, Long.MIN_VALUE, -1L));
  }

  @Test
  void integerPowers() {
    assertEquals(1L, Arithmetic.raised(RUN, 0L, 0L));
    assertEquals(Long.MIN_VALUE, Arithmetic.raised(RUN, -2L, 63L));
    assertEquals(0x1p63, Arithmetic.raised(RUN, 2L, 63L));
    assertEquals(Double.parseDouble("1e23"), Arithmetic.raised(RUN, 10L, 23L));
    assertEquals(1e-5, Arithmetic.raised(RUN, 10L, -5L));
    assertEquals(-1L, Arithmetic.raised(RUN, -1L, Long.MAX_VALUE));
    assertEquals(Double.NEGATIVE_INFINITY, Arithmetic.raised(RUN, -2L, Long.MAX_VALUE));
    assertEquals(Double.POSITIVE_INFINITY, Arithmetic.raised(RUN, 0L, -1L));
    assertEquals(Double.POSITIVE_INFINITY, Arithmetic.raised(RUN, 10L, 400L));
  }

  @Property(seed = "1")
  void wholePowersOfDoublesAreCorrectlyRounded(
      @ForAll @IntRange(min = 1, max = 99_999) int hundredths,
      @ForAll @IntRange(min = -60, max = 60) int exponent) {
    double base = hundredths / -100.0;
    BigDecimal exact = new BigDecimal(base).pow(exponent, new MathContext(80));
    assertEquals(
        Double.parseDouble(exact.toString()), Arithmetic.raised(RUN, base, (double) exponent));
  }

  @Test
  void mixedComparisonIsExact() {
    assertEquals(1, Arithmetic.compareNumbers((1L << 53) + 1, 0x1p53));
    assertEquals(1, Arithmetic.compareNumbers(0x1p63, Long.MAX_VALUE));
    assertEquals(0, Arithmetic.compareNumbers(Long.MIN_VALUE, -0x1p63));
    assertEquals(0, Arithmetic.compareNumbers(0L, -0.0));
    assertEquals(Arithmetic.UNORDERED, Arithmetic.compareNumbers(Double.NaN, 1L));
  }

  @Test
  void doublesBecomeIntegers() {
    assertEquals(Long.MIN_VALUE, Arithmetic.longIfFits(-0x1p63));
    assertEquals(0x1p63, Arithmetic.longIfFits(0x1p63));
    assertEquals(1.5, Arithmetic.longIfFits(1.5));
    assertEquals(new BigDecimal(1e19).longValue(), Arithmetic.wrapToLong(1e19));
    assertEquals(-(1L << 20), Arithmetic.wrapToLong(-0x1p70 - 0x1p20));
    assertEquals(0, Arithmetic.wrapToLong(Double.POSITIVE_INFINITY));
  }

  private static void assertResult(BigInteger exact, Object actual) {
    if (exact.bitLength() < Long.SIZE) {
      assertEquals(exact.longValue(), actual);
    } else {
      double expected = exact.doubleValue();
      assertEquals(expected, assertInstanceOf(Double.class, actual), 4 * Math.ulp(expected));
    }
  }
}
