package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Decimals, dates and times as they cross between a host and its scripts, and between scripts. */
class DecimalModeTest {
  private static Script decimal(Language language, String statements) {
    return Script.compile(language, "rule", Fixtures.write(language, statements), Numbers.DECIMAL);
  }

  private static Object echo(Object value) {
    return decimal(Language.PRIMI, "x").newContext().set("x", value).evaluate();
  }

  @ParameterizedTest
  @MethodSource("dev.pbc.Fixtures#everywhere")
  void moneyIsExactAndKeepsItsScale(Language language, Tier tier) {
    Script script =
        Script.load(decimal(language, "$price * 3 + 0.10;").toBytecode()).withTier(tier);
    assertEquals(Numbers.DECIMAL, script.numbers());
    assertEquals(
        new BigDecimal("60.07"),
        script.newContext().set("price", new BigDecimal("19.99")).evaluate());
    assertEquals(new BigDecimal("0.40"), script.newContext().set("price", 0.1f).evaluate());
  }

  @Test
  void theHostsNumbersBecomeDecimals() {
    assertEquals(new BigDecimal("0.1"), echo(0.1));
    assertEquals(new BigDecimal("100"), echo(100.0));
    assertEquals(new BigDecimal("2E+23"), echo(Double.parseDouble("2e23")));
    assertEquals(7L, echo(BigInteger.valueOf(7)));
    assertEquals(new BigDecimal("18446744073709551616"), echo(BigInteger.ONE.shiftLeft(64)));
    assertEquals(
        new BigDecimal("0." + "6".repeat(33) + "7"), echo(new BigDecimal("0." + "6".repeat(50))));
    assertEquals(BigDecimal.ZERO, echo(BigDecimal.valueOf(1, Integer.MAX_VALUE)));
    for (Object refused :
        List.of(Double.NaN, Float.NEGATIVE_INFINITY, BigDecimal.valueOf(1, Integer.MIN_VALUE))) {
      assertThrows(IllegalArgumentException.class, () -> echo(refused));
    }
  }

  @Test
  void aDecimalConvertsToTheTypeThatIsAskedFor() {
    Context context =
        decimal(Language.PRIMI, "whole = 2.00; part = 0.1; vast = 1e400").newContext().run();
    assertEquals(2, context.get("whole", Integer.class));
    assertEquals(0.1, context.get("part", Double.class));
    assertEquals(BigInteger.TEN.pow(400), context.get("vast", BigInteger.class));
    assertThrows(EvaluationException.class, () -> context.get("part", Long.class));
    assertThrows(EvaluationException.class, () -> context.get("vast", Double.class));
  }

  @Test
  void onlyAScriptThatNeedsItGetsTheSecondFormatVersion() {
    for (String old :
        List.of(
            "x = [1.5].map(n => n); x[0] += 1e3; return sort(x)",
            "function range(n) {}; for (i in range(1)) {}")) {
      assertEquals(1, Fixtures.primi(old).toBytecode()[5], old);
    }
    for (String added :
        List.of(
            "// numbers: decimal",
            "a.b",
            "a in b",
            "a is null",
            "a ?? b",
            "f'{a}'",
            "for (k, v in a) {}",
            "for (i in range(1)) {}",
            "try {} on error (e) {}")) {
      assertEquals(2, Fixtures.primi(added).toBytecode()[5], added);
    }
  }

  @ParameterizedTest
  @EnumSource
  void numbersAreConvertedBetweenTheModesOfOneLanguage(Tier tier) {
    Map<String, Script> library =
        Map.of(
            "exact",
                decimal(
                        Language.PRIMI,
                        "third = 1 / 3; function add(x, f) { return f(x + 0.2) + 1 / 10 }")
                    .withTier(tier),
            "binary",
                Fixtures.primi("third = 1 / 3; function add(x, f) { return f(x + 0.2) + 1 / 10 }")
                    .withTier(tier));
    String use = "m = import(name); [m.third, (m.add)(0.1, x => x), 2 / 3]";
    assertEquals(
        List.of(1.0 / 3, 0.4, 2.0 / 3),
        Fixtures.primi(use)
            .withTier(tier)
            .newContext()
            .set("name", "exact")
            .imports(library::get)
            .evaluate());
    assertEquals(
        Stream.of("0.3333333333333333", "0.4", "0." + "6".repeat(33) + "7")
            .map(BigDecimal::new)
            .toList(),
        Script.compile(Language.PRIMI, "rule", use, Numbers.DECIMAL)
            .withTier(tier)
            .newContext()
            .set("name", "binary")
            .imports(library::get)
            .evaluate());
  }

  @Test
  void anExceptionFromTheOtherModeBringsOnlyItsMessageAndCode() {
    Script thrower =
        Script.compile(
            Language.MINIPHP,
            "thrower",
            "class Late extends RuntimeException { public $fee = 1.5; } throw new Late('late', 7);",
            Numbers.DECIMAL);
    Script catcher =
        Script.compile(
            Language.MINIPHP,
            "catcher",
            "try { import('t'); } catch (RuntimeException $e) { $r = [$e->getMessage(), $e->getCode(), isset($e->fee)]; } $r");
    assertEquals(
        List.of("late", 7L, false), catcher.newContext().imports(name -> thrower).evaluate());
  }

  @Test
  void fragmentsOfOneContextHaveOneMode() throws ScriptException {
    Context context =
        Script.compileFragment(Language.PRIMI, "first", "", Numbers.DECIMAL).newContext();
    assertEquals(
        new BigDecimal("0.25"),
        context.evaluate(Script.compileFragment(Language.PRIMI, "next", "1 / 4", Numbers.DECIMAL)));
    assertThrows(
        IllegalArgumentException.class,
        () -> context.evaluate(Script.compileFragment(Language.PRIMI, "other", "1")));

    ScriptEngine engine = new ScriptEngineManager().getEngineByName("primi");
    engine.eval("x = 0.1; function twice(n) { return 2 * n }");
    assertEquals(new BigDecimal("0.3"), engine.eval("// numbers: decimal\ny = x + twice(x)"));
    assertEquals(0.3, engine.eval("y"));
  }

  @ParameterizedTest
  @MethodSource("dev.pbc.Fixtures#everywhere")
  void datesAndTimesPassThroughEveryLanguage(Language language, Tier tier) {
    Script script = Fixtures.script(language, tier, "$x;");
    ZonedDateTime zoned = ZonedDateTime.of(2026, 3, 1, 9, 30, 0, 5, ZoneId.of("Europe/Berlin"));
    for (Object value :
        List.of(
            zoned,
            zoned.toLocalDate(),
            zoned.toLocalDateTime(),
            zoned.toOffsetDateTime(),
            zoned.toInstant())) {
      assertEquals(value, script.newContext().set("x", value).evaluate(value.getClass()));
    }
    for (Object refused : List.of(Instant.MAX, LocalDate.of(0, 1, 1))) {
      assertThrows(IllegalArgumentException.class, () -> script.newContext().set("x", refused));
    }
    Context date = script.newContext().set("x", zoned.toLocalDate());
    assertTrue(
        assertThrows(EvaluationException.class, () -> date.evaluate(Instant.class))
            .reason()
            .endsWith("must be a time with a zone, not a date"));
  }
}
