package dev.pbc;

import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Shop.Grade;
import dev.pbc.Shop.Line;
import java.io.File;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.RandomAccess;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewTest {
  private static Script script(Language language, String source) {
    return Script.compile(language, "rule", source, Numbers.DECIMAL);
  }

  private static @Nullable Object read(Object data, String source) {
    return primi(source).newContext().view("v", data).evaluate();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI         | order.lines.sum(line => line.price * line.quantity)
      PRIMI_CLASSIC | t = 0; foreach (order["lines"] as l) { t = t + l["price"] * l["quantity"]; } t;
      FIRIC         | sum(order["lines"], func(l) { return l["price"] * l["quantity"] })
      BOOMERANG     | sum <- ((order <- ("lines",)), func l: (l <- ("price",)) * (l <- ("quantity",)));
      MINIPHP       | $t = 0; foreach ($order->lines as $l) { $t += $l->price * $l['quantity']; } $t
      """)
  void everyLanguageReadsARecord(Language language, String source) {
    for (Tier tier : Tier.values()) {
      Script rule = script(language, source).withTier(tier);
      assertEquals(new BigDecimal("20.00"), rule.newContext().view("order", Shop.ORDER).evaluate());
      assertEquals(new BigDecimal("20.00"), rule.newContext().set("order", Shop.ORDER).evaluate());
    }
  }

  @Test
  void aRunPaysOnlyForWhatItReads() {
    AtomicInteger reads = new AtomicInteger();
    List<Integer> vast = listOf(Integer.MAX_VALUE, index -> reads.incrementAndGet());
    Context context =
        primi("v.big[2000000000] + v.big.length() + v.big.find(x => x > 2)")
            .newContext()
            .view("v", Map.of("big", vast, "bad", new Object()));
    assertEquals(1L + Integer.MAX_VALUE + 3, context.evaluate());
    assertEquals(3, reads.get());
    assertTrue(
        context.stepsUsed() < 50 && context.bytesUsed() < 1000, context.bytesUsed() + " bytes");
  }

  @Test
  void aLookUpDoesNotDependOnTheSizeOfTheMap() {
    Map<IntFunction<Object>, String> keys =
        Map.of(
            number -> "k" + number,
            "\"k%d\"",
            number -> number,
            "%d",
            number -> (long) number,
            "%d",
            String::valueOf,
            "%d",
            number -> new UUID(0, Long.parseLong("" + number, 16)),
            "\"00000000-0000-0000-0000-%012d\"",
            number -> LocalDate.of(number + 1, 1, 1),
            "\"%04d-01-01\"");
    keys.forEach(
        (key, literal) -> {
          for (Map<Object, Integer> map :
              List.<Map<Object, Integer>>of(new HashMap<>(), new TreeMap<>())) {
            IntStream.range(0, 9000).forEach(number -> map.put(key.apply(number), 1));
            String source =
                "(v["
                    + literal.formatted(8000)
                    + "] ?? 0) + (v["
                    + literal.formatted(9999)
                    + "] ?? 10) + (v.none ?? 100)";
            Context context = primi(source).newContext().view("v", map);
            assertEquals(111L, context.evaluate(), source);
            assertTrue(context.stepsUsed() < 200, source);
          }
        });
  }

  @Test
  @SuppressWarnings("IdentityHashMapUsage")
  void keysOfAnyClassAreFound() {
    Map<@Nullable Object, @Nullable Integer> mixed = new LinkedHashMap<>();
    mixed.put("a", null);
    mixed.put(Grade.GOLD, 2);
    mixed.put('c', 3);
    mixed.put((short) 4, 4);
    assertEquals(
        Arrays.asList(null, 2L, 3L, 4L, true, false),
        read(mixed, "[v.a, v.GOLD, v.c, v[4], v.has(\"a\"), v.has(\"z\")]"));
    assertEquals(1L, read(new IdentityHashMap<>(Map.of("some key", 1)), "v[\"some\" + \" key\"]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI         | order.grade = 1                    | order
      PRIMI         | order.lines[1].quantity += 1       | order.lines[1]
      PRIMI         | mine = order.lines; mine.push(1)   | order.lines
      PRIMI         | order.tags.remove(0)               | order.tags
      PRIMI_CLASSIC | order["lines"].pop();              | order.lines
      FIRIC         | order["lines"][0] = 1              | order.lines
      FIRIC         | order["lines"].reverse()           | order.lines
      FIRIC         | order.remove("id")                 | order
      MINIPHP       | $order['grade'] = 1;               | order
      MINIPHP       | $order->grade = 1;                 | order
      MINIPHP       | $order->lines[0]['quantity'] = 1;  | order
      MINIPHP       | $x = $order; $order['a'][] = 1;    | order
      MINIPHP       | unset($order->id);                 | order
      MINIPHP       | sort($order['lines']);             | order
      """)
  void aWriteSaysToCopyFirst(Language language, String source, String path) {
    for (Tier tier : Tier.values()) {
      Context context =
          script(language, source).withTier(tier).newContext().view("order", Shop.ORDER);
      EvaluationException refused = assertThrows(EvaluationException.class, context::run);
      assertContains(
          "cannot change " + path + ", which is the host's data: copy it first", refused.reason());
      assertTrue(refused.hint().isPresent());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI   | mine = v.copy(); mine.n[0] = 9; [mine.n[0], v.n[0]]
      FIRIC   | var mine = copy(v["n"]); mine[0] = 9; [mine[0], v["n"][0]]
      MINIPHP | $mine = $v; $mine['n'][0] = 9; [$mine['n'][0], $v['n'][0]]
      MINIPHP | $n = $v['n']; $n[] = 9; rsort($n); [$n[0], $v['n'][0]]
      MINIPHP | function f($a) { $a['n'][0] = 9; return $a['n'][0]; } [f($v), $v['n'][0]]
      MINIPHP | $all = [$v]; $all[0]['n'][0] = 9; [$all[0]['n'][0], $v['n'][0]]
      """)
  void aCopyCanBeChanged(Language language, String source) {
    for (Tier tier : Tier.values()) {
      Context context =
          script(language, source)
              .withTier(tier)
              .newContext()
              .view("v", Map.of("n", new int[] {1}));
      assertEquals(List.of(9L, 1L), context.evaluate());
    }
  }

  @Test
  void miniPhpNamesAMissingProperty() {
    Context context =
        script(Language.MINIPHP, "[$o->totl ?? 0, isset($o->coupon), isset($o->grade)]; $o->line")
            .newContext()
            .view("o", Shop.ORDER);
    EvaluationException missing = assertThrows(EvaluationException.class, context::run);
    assertContains("Undefined property: $line", missing.reason());
    assertEquals(Optional.of("did you mean 'lines'?"), missing.hint());
  }

  @Test
  void twoViewsOfOneObjectAreOneContainer() {
    String source =
        "var seen = {v[\"lines\"]: 1}\n[v[\"lines\"] == v[\"lines\"], v[\"lines\"] == v[\"tags\"], seen[v[\"lines\"]]]";
    assertEquals(
        List.of(true, false, 1L),
        script(Language.FIRIC, source).newContext().view("v", Shop.ORDER).evaluate());
  }

  @Test
  void eachRunSeesTheObjectAsItIsThen() {
    Set<Integer> set = new TreeSet<>(List.of(1));
    Map<String, Integer> map = new TreeMap<>(Map.of("a", 1));
    Context context =
        primi("[s.sum(), m.sum(), s.length()]").newContext().view("s", set).view("m", map);
    assertEquals(List.of(1L, 1L, 1L), context.evaluate());
    set.add(2);
    map.put("b", 5);
    assertEquals(List.of(3L, 6L, 2L), context.evaluate());
  }

  @Test
  void aChangeDuringARunIsAtWorstAnError() {
    for (Collection<Integer> items :
        List.<Collection<Integer>>of(
            new ArrayList<>(List.of(1, 2)), new HashSet<>(List.of(1, 2)))) {
      Context context =
          primi("for (x in v) { clear() }")
              .newContext()
              .view("v", items)
              .define("clear", arguments -> items.removeIf(item -> true));
      assertEquals(
          "cannot read v[1]: the host failed to give it",
          assertThrows(EvaluationException.class, context::run).reason());
    }
  }

  @Test
  void aRefusalNamesItsPathAndTellsOnlyTheHostTheClass() {
    record Taxed(Object tax) {}
    Map<String, ?> order = Map.of("lines", List.of(new Taxed(1), new Taxed(new File("secret"))));
    assertEquals(1L, primi("order.lines[0].tax").newContext().view("order", order).evaluate());

    Context context = primi("order.lines.sum(line => line.tax)").newContext().view("order", order);
    EvaluationException refused = assertThrows(EvaluationException.class, context::run);
    assertEquals(
        "cannot read order.lines[1].tax: the host has not made this kind of value readable",
        refused.reason());
    assertContains("a java.io.File cannot be passed", refused.getCause().getMessage());

    String message =
        assertThrows(IllegalArgumentException.class, () -> context.set("order", order))
            .getMessage();
    assertContains("java.io.File", message);
    assertContains("(at order.lines[1].tax)", message);
    assertThrows(IllegalArgumentException.class, () -> context.view("order", new File("x")));
    assertContains(
        "(at m[\"a b\"][0])",
        assertThrows(
                IllegalArgumentException.class,
                () -> context.set("m", Map.of("a b", Set.of(String.class))))
            .getMessage());
  }

  @Test
  void aRecordShowsItsComponentsAndNothingElse() {
    assertEquals(List.of("sku", "price", "quantity"), read(Shop.ORDER, "v.lines[0].keys()"));
    for (String name : List.of("secret", "class", "getClass", "toString", "hashCode")) {
      assertNull(read(Shop.ORDER, "v.lines[0]." + name + " ?? null"));
      assertThrows(EvaluationException.class, () -> read(Shop.ORDER, "v.lines[0]." + name + "()"));
    }
  }

  @Test
  void viewAndSetTakeTheSameKindsOfValue() {
    Map<Object, @Nullable Object> expected = new LinkedHashMap<>();
    expected.put(Grade.GOLD, "GOLD");
    expected.put(new UUID(1, 2), "00000000-0000-0001-0000-000000000002");
    expected.put(CharBuffer.wrap("n\u00e9 \ud83d\ude00"), "n\u00e9 \ud83d\ude00");
    expected.put("a longer text \u20ac", "a longer text \u20ac");
    expected.put("\0\u00ff", "\0\u00ff");
    expected.put(Optional.of(Optional.of(1)), 1L);
    expected.put(Optional.empty(), null);
    expected.put(OptionalInt.of(2), 2L);
    expected.put(OptionalLong.empty(), null);
    expected.put(OptionalDouble.of(0.5), 0.5);
    expected.put(new byte[] {-1}, List.of(-1L));
    expected.put(new char[] {'x'}, List.of("x"));
    expected.put(new boolean[][] {{true}}, List.of(List.of(true)));
    expected.put(new float[] {0.1f}, List.of(0.1));
    expected.put(new ArrayDeque<>(List.of(1, 2)), List.of(1L, 2L));
    expected.put(Duration.ofMinutes(15), "PT15M");
    expected.put(YearMonth.of(2026, 3), "2026-03");
    expected.put(ZoneId.of("Europe/Prague"), "Europe/Prague");
    expected.put(Map.of(LocalDate.of(2026, 3, 2), 1), Map.of("2026-03-02", 1L));
    expected.forEach(
        (given, seen) -> {
          assertEquals(seen, read(given, "v"));
          assertEquals(seen, read(List.of(given), "v[0]"));
          assertEquals(seen, primi("v").newContext().set("v", given).evaluate());
        });
  }

  /** The loops get hot, and then meet other classes, nulls and missing keys at the same reads. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI   | t = 0; for (l in v) { t += (l.quantity ?? 7) + (l.sku ?? "").length() + (m[l.sku ?? "x"] ?? 1) + l.length() }; t
      PRIMI   | v.sum(l => l.quantity)
      FIRIC   | var t = 0; for l in v { t += len(l) + len(l["sku"]) + m[l["sku"]] }; t
      MINIPHP | $t = 0; foreach ($v as $l) { $c = $l; $c['x'] = 1; $t += $l['quantity'] + count($c) + $m[$l['sku']]; } $t
      """)
  void everyTierGivesTheSameResultAndCounts(Language language, String source) {
    record Other(Object quantity, @Nullable String sku) {}
    List<Object> surprises =
        List.of(
            new Line("12", BigDecimal.ONE, 1000),
            new Other(2.5, null),
            new Other(Optional.of(1), "nothing"),
            new Other(new Object(), "tea"),
            new HashMap<>(),
            new HashMap<>(Map.of("quantity", Optional.of(3), "sku", "k".repeat(100))),
            new HashMap<>(Map.of("quantity", new Object(), "sku", "tea")),
            new TreeMap<>(Map.of("quantity", 1, "sku", "tea")),
            List.of(1));
    for (Object usual :
        List.of(
            new Line("tea", BigDecimal.ONE, 2),
            new Other(1, "tea"),
            new HashMap<>(Map.of("quantity", 2, "sku", "tea")))) {
      for (Object surprise : surprises) {
        List<Object> lines = new ArrayList<>(Collections.nCopies(1500, usual));
        lines.set(1400, surprise);
        Script script = Script.compile(language, "rule", source);
        for (Limits limits :
            List.of(
                Limits.DEFAULT,
                Limits.DEFAULT.withSteps(5_003),
                Limits.DEFAULT.withMemoryBytes(190_007))) {
          assertEquals(
              outcome(script.withTier(Tier.INTERPRETER), lines, limits),
              outcome(script, lines, limits),
              usual + " then " + surprise);
        }
      }
    }
  }

  private static String outcome(Script script, Object lines, Limits limits) {
    Context context =
        script
            .newContext()
            .limits(limits)
            .view("v", lines)
            .view("m", new HashMap<>(Map.of("tea", 3, "12", 4)));
    String result;
    try {
      result = String.valueOf(context.evaluate());
    } catch (PbcException failed) {
      result = failed.getMessage();
    }
    return result + ", " + context.stepsUsed() + " steps, " + context.bytesUsed() + " bytes";
  }

  @Test
  void threadsShareOneObject() throws Exception {
    Engine engine = Engine.builder().constant("rates", Map.of("GOLD", List.of(2))).build();
    Script rule =
        engine.compile(
            Language.MINIPHP,
            "rule",
            "$r = $rates; $r['GOLD'][] = 1; $t = 0; foreach ($o->lines as $l) { $t += $l->quantity * count($r[$o->grade]); } $t");
    ExecutorService pool = Executors.newFixedThreadPool(4);
    List<Future<Long>> sums = new ArrayList<>();
    for (int thread = 0; thread < 4; thread++) {
      sums.add(
          pool.submit(
              () ->
                  LongStream.range(0, 5_000)
                      .map(run -> engine.evaluate(rule, "o", Shop.ORDER, long.class))
                      .sum()));
    }
    pool.shutdown();
    for (Future<Long> sum : sums) {
      assertEquals(30_000, sum.get());
    }
  }

  static <T> List<T> listOf(int size, IntFunction<T> element) {
    class Computed extends AbstractList<T> implements RandomAccess {
      @Override
      public T get(int index) {
        return element.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    }
    return new Computed();
  }
}
