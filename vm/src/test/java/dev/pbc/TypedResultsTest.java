package dev.pbc;

import static dev.pbc.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Shop.Grade;
import dev.pbc.Shop.Line;
import dev.pbc.Shop.Order;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TypedResultsTest {
  record Quote(
      BigDecimal total,
      Grade grade,
      LocalDate until,
      List<Line> lines,
      Set<Grade> offered,
      Map<Grade, int[]> steps,
      Optional<String> note,
      OptionalInt days) {}

  record Page<T>(List<? extends T> items, Optional<Page<T>> next) {}

  record Positive(int amount) {
    Positive {
      if (amount <= 0) {
        throw new IllegalArgumentException("secret");
      }
    }
  }

  private static final String QUOTE =
      """
      quote = ["total": 19.90, "grade": "GOLD", "until": to_date("2026-03-31"), "offered": ["BASIC", "BASIC"],
        "lines": [["sku": "tea", "price": 4, "quantity": 2]], "steps": ["STAFF": [1, 2]], "days": 3, "extra": 1]
      """;

  private static Context context(String source) {
    return Script.compile(Language.PRIMI, "rule", source, Numbers.DECIMAL).newContext();
  }

  @Test
  void aRecordIsBuiltFromAMap() {
    Quote quote = context(QUOTE + "quote").evaluate(Quote.class);
    assertEquals(new BigDecimal("19.90"), quote.total);
    assertEquals(Grade.GOLD, quote.grade);
    assertEquals(LocalDate.of(2026, 3, 31), quote.until);
    assertEquals(List.of(new Line("tea", new BigDecimal(4), 2)), quote.lines);
    assertEquals(Set.of(Grade.BASIC), quote.offered);
    assertArrayEquals(new int[] {1, 2}, quote.steps.get(Grade.STAFF));
    assertEquals(Optional.empty(), quote.note);
    assertEquals(OptionalInt.of(3), quote.days);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      quote.remove("total")           | 'total' in the script's result is missing
      quote.total = "cheap"           | 'total' in the script's result must be a number, not a string
      quote.grade = "gold"            | 'grade' in the script's result must be one of BASIC, GOLD, STAFF, not "gold"
      quote.until = 3                 | 'until' in the script's result must be a date, not 3
      quote.lines[0].quantity = 1.5   | 'lines[0].quantity' in the script's result must be a whole number of 32 bits, not 1.5
      quote.lines[0].quantity = null  | 'lines[0].quantity' in the script's result must be a whole number of 32 bits, not null
      quote.lines = ["a": 1]          | 'lines' in the script's result must be a list, not a map
      quote.lines[] = 5               | 'lines[1]' in the script's result must be a map, not 5
      quote.steps.STAFF[1] = true     | 'steps.STAFF[1]' in the script's result must be a whole number of 32 bits, not a boolean
      quote.note = 1                  | 'note' in the script's result must be a string, not 1
      quote = []                      | 'total' in the script's result is missing
      quote = null                    | the script's result must be a map, not null
      """)
  void aMissingOrIllTypedFieldIsNamed(String change, String reason) {
    Context context = context(QUOTE + change + "\nquote");
    assertEquals(
        reason,
        assertThrows(EvaluationException.class, () -> context.evaluate(Quote.class)).reason());
  }

  @Test
  void aMisspeltFieldGetsAHint() {
    Context context = context("[\"amonut\": 1]");
    assertEquals(
        Optional.of("is 'amonut' meant to be 'amount'?"),
        assertThrows(EvaluationException.class, () -> context.evaluate(Positive.class)).hint());
  }

  @Test
  void aConstructorMayRefuse() {
    Context context = context("[[\"amount\": 1], [\"amount\": 0]]");
    EvaluationException refused =
        assertThrows(EvaluationException.class, () -> context.evaluate(Positive[].class));
    assertEquals("'[1]' in the script's result was refused by the host", refused.reason());
    assertEquals("secret", refused.getCause().getMessage());
  }

  @Test
  void genericTypesAreFollowed() {
    Context context =
        context(
            "function f() { return [\"1\": [2]] }; x = [\"items\": [1], \"next\": [\"items\": [2]]]");
    Page<Integer> page =
        new Page<>(List.of(1), Optional.of(new Page<>(List.of(2), Optional.empty())));
    assertEquals(page, context.run().get("x", new TypeOf<Page<Integer>>() {}));
    assertEquals(
        Map.of("1", Set.of(2.0)),
        context.function("f").callAs(new TypeOf<Map<String, Set<Double>>>() {}));
    assertEquals(Optional.empty(), context("null").evaluate(new TypeOf<Optional<Quote>>() {}));
    assertEquals(
        List.of(Duration.ofMinutes(5)),
        context("[\"PT5M\"]").evaluate(new TypeOf<List<Duration>>() {}));
    assertThrows(EvaluationException.class, () -> context("\"1-2-3-4-5\"").evaluate(UUID.class));
    assertThrows(
        EvaluationException.class, () -> context("[1]").evaluate(new TypeOf<List<String>>() {}));
  }

  @ParameterizedTest
  @MethodSource(Fixtures.EVERYWHERE)
  void aRecordComesBackAsItWentIn(Language language, Tier tier) {
    Script script =
        Script.compile(language, "rule", Fixtures.write(language, "$x;"), Numbers.DECIMAL)
            .withTier(tier);
    assertEquals(Shop.ORDER, script.newContext().set("x", Shop.ORDER).evaluate(Order.class));
    assertSame(Shop.ORDER, script.newContext().view("x", Shop.ORDER).evaluate(Order.class));
    assertSame(
        Shop.ORDER.lines().get(1),
        script.newContext().view("x", Shop.ORDER.lines()).evaluate(Line[].class)[1]);
    assertEquals(
        "GOLD", script.newContext().view("x", Shop.ORDER).evaluate(Map.class).get("grade"));
  }

  @Test
  void aMiniPhpObjectIsARecordToo() {
    Script script =
        Script.compile(Language.MINIPHP, "rule", "class P { public $amount = 3; } new P()");
    assertEquals(new Positive(3), script.newContext().evaluate(Positive.class));
  }

  @Test
  void aHostFunctionGetsTheViewedObjectItself() {
    List<HostFunction.Arguments> kept = new ArrayList<>();
    Context context =
        context("f(o.lines[1], o.lines)")
            .view("o", Shop.ORDER)
            .define(
                "f",
                arguments -> {
                  kept.add(arguments);
                  assertEquals("mug", arguments.get(0, Map.class).get("sku"));
                  assertEquals(Shop.ORDER.lines(), arguments.get(1, new TypeOf<List<Line>>() {}));
                  return arguments.get(0, Line.class);
                });
    assertEquals(Shop.ORDER.lines().get(1), context.evaluate(Line.class));
    assertSame(Shop.ORDER.lines().get(1), kept.get(0).get(0, Line.class));
    assertThrows(IllegalStateException.class, () -> kept.get(0).get(0));
  }

  @Test
  void aResultCannotMakeItsConversionExpensive() {
    Context colliding = context("range(1, 5000).map(i => [i, 1000000 - 31 * i])");
    assertContains(
        "same hash code",
        assertThrows(
                EvaluationException.class,
                () -> colliding.evaluate(new TypeOf<Set<List<Integer>>>() {}))
            .reason());
    Context vast = context("filled(1000, 1e6000)");
    assertContains(
        "512 bits",
        assertThrows(EvaluationException.class, () -> vast.evaluate(BigInteger[].class)).reason());
    assertEquals(
        Set.of(List.of(1)),
        context("filled(1000, [1])").evaluate(new TypeOf<Set<List<Integer>>>() {}));
  }

  @Test
  void aTypeCanBePutTogetherAtRunTime() {
    Map<String, TypeOf<?>> fields = new LinkedHashMap<>();
    fields.put(
        "counts", TypeOf.mapOf(TypeOf.of(String.class), TypeOf.listOf(TypeOf.of(Integer.class))));
    fields.put("note", TypeOf.optionalOf(TypeOf.of(String.class)));
    TypeOf<Map<String, Object>> type = TypeOf.recordOf(fields);
    assertEquals(
        Map.of("counts", Map.of("a", List.of(1)), "note", Optional.empty()),
        Fixtures.primi("['other': 0, 'counts': ['a': [1.0]]]").newContext().evaluate(type));
    Context misfit = Fixtures.primi("['counts': ['a': [1.5]]]").newContext();
    String reason = assertThrows(EvaluationException.class, () -> misfit.evaluate(type)).reason();
    assertTrue(reason.startsWith("'counts.a[0]' in the script's result must be"), reason);
  }
}
