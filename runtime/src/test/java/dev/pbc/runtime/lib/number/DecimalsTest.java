package dev.pbc.runtime.lib.number;

import static java.math.MathContext.DECIMAL128;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.LibraryRun;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** {@code BigDecimal} is the oracle. Its {@code equals} compares the scale too. */
class DecimalsTest {
  private final Run run = LibraryRun.unlimited(NumberMode.DECIMAL);

  @Provide
  Arbitrary<BigDecimal> decimals() {
    return Arbitraries.randomValue(
        random -> {
          BigInteger digits =
              new BigInteger(random.nextInt(random.nextBoolean() ? 16 : 113), random);
          int scale = random.nextInt(8) == 0 ? random.nextInt(200) - 100 : random.nextInt(6);
          return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), scale);
        });
  }

  @Property(seed = "1")
  void operatorsAreThoseOfDecimal128(
      @ForAll("decimals") BigDecimal a, @ForAll("decimals") BigDecimal b) {
    assertEquals(a.add(b, DECIMAL128), Arithmetic.sum(run, a, b));
    assertEquals(a.subtract(b, DECIMAL128), Arithmetic.difference(run, a, b));
    assertEquals(a.multiply(b, DECIMAL128), Arithmetic.product(run, a, b));
    assertEquals(a.compareTo(b), Arithmetic.compareNumbers(a, b));
    if (b.signum() != 0) {
      assertEquals(a.divide(b, DECIMAL128), Arithmetic.quotient(run, a, b));
      assertSameValue(a.remainder(b), Arithmetic.truncatedRemainder(run, a, b));
      BigDecimal floor = a.divide(b, 0, RoundingMode.FLOOR);
      assertSameValue(
          a.subtract(floor.multiply(b)).round(DECIMAL128), Arithmetic.modulo(run, a, b));
      BigDecimal whole = a.divideToIntegralValue(b).round(new MathContext(34, RoundingMode.DOWN));
      assertSameValue(whole, Arithmetic.wholeQuotient(run, a, b));
    }
  }

  @Property(seed = "1")
  void integersOverflowIntoDecimals(@ForAll long a, @ForAll long b) {
    BigDecimal x = BigDecimal.valueOf(a);
    BigDecimal y = BigDecimal.valueOf(b);
    assertSameValue(x.add(y), Arithmetic.sum(run, a, b));
    assertSameValue(x.subtract(y), Arithmetic.difference(run, a, b));
    assertSameValue(x.multiply(y, DECIMAL128), Arithmetic.product(run, a, b));
    assertSameValue(x.negate(), Arithmetic.negation(run, a));
    if (b != 0) {
      assertSameValue(x.divide(y, DECIMAL128), Arithmetic.quotient(run, a, b));
    }
  }

  @Property(seed = "1")
  void wholePowers(
      @ForAll("decimals") BigDecimal base, @ForAll @IntRange(min = -40, max = 40) int exponent) {
    if (base.signum() != 0) {
      assertEquals(base.pow(exponent, DECIMAL128), Arithmetic.raised(run, base, (long) exponent));
    }
  }

  @Property(seed = "1")
  void roundingInEveryMode(
      @ForAll("decimals") BigDecimal n,
      @ForAll @IntRange(min = -40, max = 12) int places,
      @ForAll RoundingMode mode) {
    if (mode != RoundingMode.UNNECESSARY) {
      BigDecimal expected = n.setScale(places, mode);
      assertEquals(expected.round(DECIMAL128), Rounding.toPlaces(run, n, places, mode));
    }
    assertSameValue(n.setScale(0, RoundingMode.FLOOR), Rounding.floor(run, n));
    assertSameValue(n.setScale(0, RoundingMode.CEILING), Rounding.ceil(run, n));
    int shown = Math.abs(places);
    assertEquals(
        n.setScale(shown, RoundingMode.HALF_UP).toPlainString(),
        NumberText.fixedHalfUp(run, n, shown));
  }

  @Property(seed = "1")
  void conversions(@ForAll("decimals") BigDecimal n) {
    assertEquals(n.stripTrailingZeros().toPlainString(), Decimals.text(run, n));
    assertEquals(Double.parseDouble(n.toString()), Arithmetic.toDouble(n));
    assertEquals(n.longValue(), Arithmetic.lowBits(n));
    assertEquals(n.stripTrailingZeros().scale() <= 0, Arithmetic.isWholeNumber(n));
    BigInteger saturated =
        n.toBigInteger()
            .min(BigInteger.valueOf(Long.MAX_VALUE))
            .max(BigInteger.valueOf(Long.MIN_VALUE));
    assertEquals(saturated.longValueExact(), Arithmetic.toLong(n));
  }

  @Property(seed = "1")
  void textIsRoundedOnce(
      @ForAll("decimals") BigDecimal start,
      @ForAll @IntRange(max = 45) int zeros,
      @ForAll @IntRange(max = 9) int last,
      @ForAll @IntRange(min = -99, max = 99) int exponent) {
    // A five and then zeros is a tie, unless the last digit breaks it.
    String text = start.unscaledValue() + ".5" + "0".repeat(zeros) + last + "e" + exponent;
    assertEquals(new BigDecimal(text).round(DECIMAL128), NumberParser.literal(run, text));
  }

  @Property(seed = "1")
  void aDoubleBecomesItsShortestForm(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    if (Double.isFinite(value) && value != 0) {
      BigDecimal decimal = Decimals.of(run, value);
      assertEquals(value, Arithmetic.toDouble(decimal));
      assertTrue(decimal.stripTrailingZeros().precision() <= 17);
    }
  }

  @Property(seed = "1")
  void equalNumbersAreOneKey(@ForAll("decimals") BigDecimal a, @ForAll("decimals") BigDecimal b) {
    Table table = Table.empty(run);
    table.put(run, a, 1L);
    assertEquals(1L, table.get(run, a.setScale(a.scale() + 3)));
    assertEquals(1L, table.get(run, Arithmetic.integerIfWhole(a)));
    assertEquals(a.compareTo(b) == 0, table.get(run, b) != null);
  }

  @Test
  void theLimitsOfTheExponent() {
    assertEquals(new BigDecimal("1e6144"), NumberParser.literal(run, "1e6144"));
    assertEquals(new BigDecimal("1e-6176"), NumberParser.literal(run, "1e-6176"));
    for (String tiny : List.of("9e-6177", "1e-99999999999999999999", "0e99999999999999999999")) {
      assertEquals(BigDecimal.ZERO, NumberParser.literal(run, tiny));
    }
    for (String vast :
        List.of("1.000000000000000000000000000000001e6144", "-2e6144", "1e99999999999999999999")) {
      assertThrows(ScriptError.class, () -> NumberParser.literal(run, vast));
    }
  }

  @Test
  void vastPowers() {
    BigDecimal vast = new BigDecimal("1e6000");
    assertThrows(ScriptError.class, () -> Arithmetic.raised(run, vast, vast));
    assertThrows(ScriptError.class, () -> Arithmetic.raised(run, vast, Long.MAX_VALUE));
    assertThrows(ScriptError.class, () -> Arithmetic.raised(run, 0L, -1L));
    assertEquals(BigDecimal.ZERO, Arithmetic.raised(run, vast, Long.MIN_VALUE));
    assertEquals(BigDecimal.ZERO, Arithmetic.raised(run, new BigDecimal("0.9"), vast));
    assertSameValue(BigDecimal.ONE, Arithmetic.raised(run, -1L, vast));
    // The limit of (1 + 1/n) to the power n is e.
    Object nearE =
        Arithmetic.raised(run, new BigDecimal("1.00000000000000000001"), new BigDecimal("1e20"));
    assertEquals(Math.E, Arithmetic.toDouble(nearE));
  }

  private static void assertSameValue(BigDecimal expected, Object actual) {
    assertEquals(
        expected.stripTrailingZeros(), new BigDecimal(actual.toString()).stripTrailingZeros());
  }
}
