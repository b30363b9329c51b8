package dev.pbc;

import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.LimitException.Kind;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The memory limit is on what a run holds. Its garbage does not count, wherever it is made. */
class HeldMemoryTest {
  private static final int LIMIT = 256 << 10;
  private static final Limits LIMITS =
      Limits.DEFAULT.withMemoryBytes(LIMIT).withTimeout(Duration.ofMinutes(1));

  /** Each holds up to about half the limit, and allocates several times the limit. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI         | kept = range(5000); t = 0; for (i in 1..20000) { line = ["qty": i % 5, "price": 3]; t = t + line["qty"] * line["price"] }
      PRIMI         | n = 0; for (i in 1..20000) { if ("DE" in ["FR", "CZ", "DE"]) { n += 1 } }
      PRIMI         | function f(n, a) { if (n == 0) { return [1, 2].length() }; return f(n - 1, [n]) + f(n - 1, [n]) + a[0] }; f(13, [0])
      PRIMI         | function f(n) { mine = [n]; if (n > 0) { f(n - 1) } else { for (i in 1..20000) { x = [i] } }; return mine[0] }; f(1000)
      PRIMI         | range(1500).map(i => range(50).sum()).sort(i => range(50).length() - i).filter(i => f"{range(20)}" != "")
      PRIMI         | range(3).map(i => range(3).map(j => range(1000).reduce((s, k) => [k, k, k], 0)))
      PRIMI         | range(4000).count(host) + range(1000).map(i => again(() => range(30).length())).sum()
      PRIMI         | s = "x" * 25000; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; a = s + s; 0
      PRIMI         | for (i in 1..10) { a = 0; a = []; for (j in 1..4000) { a[] = j } }
      PRIMI         | s = ""; for (i in 1..20000) { s = s + "abc" }
      PRIMI         | a = range(4000); for (i in 1..10) { ",".join(a).length() }
      PRIMI         | a = range(4000); for (i in 1..20) { a.to_json().length() + f"{a}".length() }
      PRIMI         | for (i in 1..5000) { try { [][i] } on error (e) { last = e } }
      PRIMI         | for (line in many) { n = line.sku }; many.sum(line => line.quantity) + many.count(line => line.sku == "")
      PRIMI         | ["" in names, names.max(), names.contains(""), names.any(name => name == "")]
      PRIMI         | `// numbers: decimal\\na = filled(1500, 0.1); for (i in 1..20) { t = a.sum() }; amounts.sum()`
      PRIMI_CLASSIC | i = 0; while (i < 20000) { a = [i, i]; i++; }
      FIRIC         | var t = 0; for i in range(0, 20000) { let f = func() { return {"a": i} }; t += f()["a"] }; names.contains("")
      BOOMERANG     | f = func n, a: when n: is 0: a else: f <- (n - 1, (n, n)); f <- (20000, ());
      MINIPHP       | class P { public $a; } for ($i = 0; $i < 9000; $i++) { $p = new P; $p->a = [$i]; $q = $p->a; $q[] = 1; } in_array("", $names);
      MINIPHP       | $a = range(1, 900); usort($a, fn($x, $y) => count([$x, $y, $x, $y]) * ($y - $x)); array_map(fn($x) => strlen(str_repeat("x", 999)), $a);
      MINIPHP       | $a = range(1, 4000); for ($i = 0; $i < 10; $i++) { strlen(implode(",", $a)) + strlen(json_encode($a)); }
      """)
  void garbageNeverStopsARun(Language language, String source) {
    Script script = Script.compile(language, "rule", source.replace("\\n", "\n"));
    Set<List<Long>> counts = new HashSet<>();
    for (Tier tier : Tier.values()) {
      Context context = equip(script.withTier(tier)).run();
      assertTrue(context.bytesUsed() > 2L * LIMIT, context.bytesUsed() + " bytes");
      counts.add(List.of(context.stepsUsed(), context.bytesUsed(), context.peakBytesHeld()));
    }
    assertEquals(1, counts.size(), counts.toString());
  }

  private static Context equip(Script script) {
    return script
        .newContext()
        .limits(LIMITS)
        .view("many", Collections.nCopies(20_000, Shop.ORDER.lines().get(0)))
        .view("names", Collections.nCopies(20_000, "some name"))
        .view("amounts", Collections.nCopies(20_000, BigDecimal.valueOf(15, 1)))
        .define("host", arguments -> "x".repeat(100))
        .define("again", arguments -> arguments.get(0, ScriptFunction.class).call());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = []; while (true) { a[] = [1] }",
        "a = range(6000); b = range(6000)",
        "a = range(6000); range(6000)",
        "range(6000).map(i => i)",
        "\"x\" * 300000; 0"
      })
  void holdingMoreThanTheLimitStopsARun(String source) {
    Set<String> endings = new HashSet<>();
    for (Tier tier : Tier.values()) {
      Context context = equip(primi(source).withTier(tier));
      endings.add(
          assertLimit(Kind.MEMORY, context::run).getMessage() + " after " + context.stepsUsed());
    }
    assertEquals(1, endings.size(), endings.toString());
  }

  @Test
  void aLargeResultLeavesThoughMuchGarbageCameBeforeIt() {
    for (int rounds = 0; rounds < 3_000; rounds += 100) {
      Context context =
          equip(primi("s = \"x\" * 125000; for (i in 0..n) { x = [i] }; [s]")).set("n", rounds);
      assertEquals(List.of("x".repeat(125_000)), context.evaluate());
    }
  }

  @Test
  void thePeakIsFoundThoughTheDataIsGoneAtTheEnd() {
    Context context =
        equip(
                primi(
                    "function f() { a = range(4000); for (i in 1..9000) { x = [i] }; return a[0] }; f()"))
            .run();
    assertEquals(4_000 * 24, (double) context.peakBytesHeld(), 1_000);
    assertEquals(
        100 * 24,
        (double) primi("a = range(100)").newContext().limits(Limits.NONE).run().peakBytesHeld(),
        100);
  }

  @Test
  void countingIsChargedAsSteps() {
    Script hovering = primi("a = range(10500); for (i in 1..20000) { x = [i] }");
    long plain = hovering.newContext().run().stepsUsed();
    assertTrue(equip(hovering).run().stepsUsed() > 10 * plain);
    assertLimit(Kind.STEPS, equip(hovering).limits(LIMITS.withSteps(2 * plain))::run);
  }

  @Test
  void aRunThatAllocatesLessThanItsLimitPaysNothingForBeingCounted() {
    Script script = primi("a = []; for (i in 1..1500) { a[] = [i] }");
    assertEquals(
        script.newContext().limits(Limits.NONE).run().stepsUsed(), equip(script).run().stepsUsed());
  }

  @Test
  void aContextThatHoldsTooMuchCanStillLetGo() {
    Context context =
        equip(
                primi(
                    "function clear() { return 0 }; if (grow) { a = range(6000); b = range(6000) } else { a = []; b = [] }"))
            .set("grow", true);
    assertLimit(Kind.MEMORY, context::run);
    assertEquals(0L, context.call("clear"));
    context.set("b", 0).set("grow", false).run();
  }

  /** A builtin discounts its garbage, but not what it has given to the script or left in a view. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PRIMI   | all[] = texts.max()
      PRIMI   | all[] = "-".join(texts)
      PRIMI   | all[] = sets[0]; "" in all[all.length() - 1]
      PRIMI   | all[] = texts[1].replace(["y": "z", "z": "y"])
      MINIPHP | $all[] = max($texts);
      MINIPHP | $all[] = str_replace(["y", "z"], ["z", "y"], $texts[1]);
      """)
  void whatABuiltinKeepsIsCounted(Language language, String statement) {
    String source =
        language == Language.PRIMI
            ? "all = []; while (true) { tick(); "
            : "$all = []; while (true) { tick(); ";
    int[] rounds = {0};
    Context context =
        equip(Script.compile(language, "rule", source + statement + " }"))
            .view("texts", List.of("a", "y".repeat(20_000), "b"))
            .view("sets", List.of(IntStream.range(0, 1_000).boxed().collect(Collectors.toSet())))
            .define("tick", arguments -> rounds[0]++);
    assertLimit(Kind.MEMORY, context::run);
    assertTrue(rounds[0] < 1.5 * LIMIT / 20_000, rounds[0] + " rounds");
  }
}
