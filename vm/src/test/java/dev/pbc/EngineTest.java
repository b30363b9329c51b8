package dev.pbc;

import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Shop.Customer;
import dev.pbc.Shop.Grade;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EngineTest {
  interface Money {
    long cents();
  }

  record Euros(long cents) implements Money {}

  record Tokens(long cents) implements Money {}

  private static Object evaluate(Engine engine, Object data, String source) {
    return engine.evaluate(engine.compile(Language.PRIMI, "rule", source), "v", data, Object.class);
  }

  @ParameterizedTest
  @MethodSource(Fixtures.EVERYWHERE)
  void everyScriptHasItsFunctionsAndConstants(Language language, Tier tier) {
    Engine engine =
        Engine.builder()
            .function("Twice", arguments -> 2 * arguments.get(0, long.class))
            .constant("base", 20)
            .build();
    Script script = Fixtures.script(language, tier, "Twice<$base> + $x;");
    assertEquals(42, engine.evaluate(script, Map.of("x", 2, "unused", new Object()), int.class));
    assertEquals(4L, engine.newContext(script).set("x", 2).set("base", 1).evaluate());
    assertEquals(Set.of("x"), engine.newContext(script).set("x", 2).run().variableNames());
    assertThrows(EvaluationException.class, () -> script.newContext().set("x", 2).run());
  }

  @Test
  void whatItHoldsCostsARunNothing() {
    Engine.Builder builder =
        Engine.builder().limits(Limits.DEFAULT.withMemoryBytes(2_000).withSteps(50));
    IntStream.range(0, 500).forEach(number -> builder.function("f" + number, arguments -> number));
    Engine engine =
        builder
            .constant(
                "names", IntStream.range(0, 100_000).mapToObj(number -> "name " + number).toList())
            .build();
    Context context = engine.newContext(primi("kept = names; names[f499()].length()"));
    for (int run = 0; run < 3; run++) {
      assertEquals(8L, context.evaluate());
      assertTrue(context.bytesUsed() < 100, context.bytesUsed() + " bytes");
    }
    assertLimit(LimitException.Kind.STEPS, engine.newContext(primi("while (true) {}"))::run);
  }

  @Test
  void nothingChangesItOnceItIsBuilt() {
    List<Integer> sizes = new ArrayList<>(List.of(1));
    Engine.Builder builder = Engine.builder().constant("sizes", sizes);
    Engine engine = builder.build();
    sizes.add(2);
    builder.constant("sizes", 0);
    assertContains(
        "cannot change sizes",
        assertThrows(EvaluationException.class, () -> evaluate(engine, 0, "sizes.push(3)"))
            .reason());
    assertEquals(5L, evaluate(engine, 0, "sizes = 5; sizes"));
    assertEquals(List.of(1L), evaluate(engine, 0, "sizes"));
    assertContains(
        "(at bad.a)",
        assertThrows(
                IllegalArgumentException.class,
                builder.constant("bad", Map.of("a", new Object()))::build)
            .getMessage());
  }

  @Test
  void oneScriptMayServeSeveralEngines() {
    Script script = primi("rate");
    Engine low = Engine.builder().constant("rate", 1).build();
    Engine high = Engine.builder().constant("rate", 2).build();
    assertEquals(
        List.of(1L, 2L, 1L),
        Stream.of(low, high, low).map(engine -> engine.newContext(script).evaluate()).toList());
  }

  @Test
  void aDecimalEngineRefusesAScriptForDoubles() {
    Engine engine = Engine.builder().numbers(Numbers.DECIMAL).constant("tenth", 0.1).build();
    assertEquals(new BigDecimal("0.3"), evaluate(engine, 0.2, "tenth + v"));
    assertThrows(IllegalArgumentException.class, () -> engine.newContext(primi("1")));
  }

  @Test
  void importedScriptsSeeItInTheirOwnLanguageAndMode() {
    Script library =
        Script.compile(
            Language.FIRIC,
            "lib",
            "func f() { return apply(func(xs) { return xs.contains(rate) }, pair()) }\nlet half = rate");
    Engine engine =
        Engine.builder()
            .numbers(Numbers.DECIMAL)
            .imports(name -> library)
            .constant("rate", new BigDecimal("0.5"))
            .function("pair", arguments -> List.of(0.5, 2))
            .function(
                "apply", arguments -> arguments.get(0, ScriptFunction.class).call(arguments.get(1)))
            .build();
    assertEquals(
        List.of(true, List.of("f", "half")),
        evaluate(engine, 0, "lib = import(\"lib\"); [lib[\"f\"](), lib.keys().sort()]"));
  }

  @Test
  void aFunctionIsFoundByNameInAHintAndInLaterFragments() {
    Engine engine =
        Engine.builder()
            .function("getenv", arguments -> "x")
            .function("shipping", arguments -> 4)
            .build();
    Script php =
        engine.compile(Language.MINIPHP, "rule", "[getenv('a'), array_map('shipping', [1])]");
    assertEquals(List.of("x", List.of(4L)), engine.newContext(php).evaluate());
    assertEquals(
        Optional.of("did you mean 'shipping'?"),
        assertThrows(EvaluationException.class, () -> evaluate(engine, 0, "shiping()")).hint());
    Context prompt =
        engine.newContext(Script.compileFragment(Language.PRIMI, "first", "a = 1")).run();
    assertEquals(
        5L, prompt.evaluate(Script.compileFragment(Language.PRIMI, "next", "a + shipping()")));
  }

  @Test
  void theMostSpecificConversionIsUsed() {
    Engine engine =
        Engine.builder()
            .conversion(Euros.class, euros -> Map.of("inner", new Tokens(euros.cents)))
            .conversion(Money.class, money -> Optional.of(money.cents() / 100.0))
            .conversion(Grade.class, Grade::ordinal)
            .build();
    List<?> data = List.of(new Euros(250), new Tokens(50), Map.of(Grade.GOLD, "g"));
    String source = "[v[0].inner, v[1], v[2][1]]";
    assertEquals(List.of(2.5, 0.5, "g"), evaluate(engine, data, source));
    assertEquals(
        List.of(2.5, 0.5, "g"), engine.newContext(primi(source)).set("v", data).evaluate());
    assertSame(data.get(0), engine.evaluate(primi("v[0]"), "v", data, Money.class));
  }

  @Test
  void aBadConversionIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Engine.builder().conversion(Object.class, Object::toString));
    assertThrows(IllegalArgumentException.class, () -> Engine.builder().getters(Object.class));
    Engine endless = Engine.builder().conversion(Money.class, money -> new Euros(1)).build();
    assertContains(
        "never gives a value",
        assertThrows(IllegalArgumentException.class, () -> evaluate(endless, new Euros(1), "v"))
            .getMessage());
    Engine failing = Engine.builder().conversion(Money.class, money -> 1 / money.cents()).build();
    EvaluationException failed =
        assertThrows(
            EvaluationException.class, () -> evaluate(failing, List.of(new Euros(0)), "v[0]"));
    assertEquals("cannot read v[0]: the host failed to give it", failed.reason());
    assertInstanceOf(ArithmeticException.class, failed.getCause());
  }

  @Test
  void onlyTheGettersOfTheNamedClassCanBeRead() {
    Engine engine = Engine.builder().getters(Customer.class).build();
    Map<String, ?> expected = Map.of("URL", "/ada", "active", true, "name", "Ada");
    assertEquals(expected, evaluate(engine, new Shop.Staff(), "v"));
    assertEquals(expected, engine.newContext(primi("v")).set("v", new Shop.Staff()).evaluate());
    assertThrows(
        IllegalArgumentException.class, () -> primi("v").newContext().view("v", new Customer()));
  }

  @Test
  void missingInputsLeavesOutWhatTheEngineHas() {
    Engine engine =
        Engine.builder()
            .function("listPrice", arguments -> 1)
            .constant("tax", 1)
            .imports(name -> null)
            .build();
    Script rule =
        engine.compile(
            Language.MINIPHP, "rule", "import('a'); listPrice($order) * $tax + $totl + other()");
    assertEquals(List.of("totl", "other"), engine.missingInputs(rule, "order"));
  }
}
