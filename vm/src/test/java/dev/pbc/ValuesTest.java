package dev.pbc;

import static dev.pbc.Fixtures.EVERYWHERE;
import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.script;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ValuesTest {
  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void dataComesBackAsItWentIn(Language language, Tier tier) {
    Context context =
        script(language, tier, "def id<$v> = $v; let $y = $x; echoed<$y>;").newContext();
    context.define("echoed", arguments -> arguments.get(0));
    Map<Object, Object> ordered = new LinkedHashMap<>();
    ordered.put("z", List.of(1L, Map.of("deep", true)));
    ordered.put(7L, null);
    ordered.put("a", 2.5);
    List<Object> values =
        Arrays.asList(
            null,
            true,
            false,
            Long.MIN_VALUE,
            0.1,
            Double.NaN,
            "",
            "žluť \uD83D\uDE00",
            List.of(),
            Arrays.asList(1L, null, "12"),
            ordered,
            Handle.of(new Object()));
    for (Object value : values) {
      assertEquals(value, context.set("x", value).evaluate());
      assertEquals(value, context.get("y"));
      assertEquals(value, context.call("id", new Object[] {value}));
    }
    assertEquals(ordered.toString(), context.call("id", ordered).toString());
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfNumberConverts(Language language) {
    Context context = script(language, Tier.AUTO, "$x;").newContext();
    for (Number five :
        List.<Number>of((byte) 5, (short) 5, 5, BigInteger.valueOf(5), new BigDecimal("5"))) {
      assertEquals(5L, context.set("x", five).evaluate());
    }
    assertEquals(0.1, context.set("x", 0.1f).evaluate());
    assertEquals(500L, context.set("x", new BigDecimal("5E+2")).evaluate());
    assertEquals(0x1p64, context.set("x", BigInteger.TWO.pow(64)).evaluate());
    BigDecimal price = new BigDecimal("19.99");
    assertEquals(price, context.set("x", price).evaluate(BigDecimal.class));
    assertEquals(Long.MAX_VALUE, context.set("x", BigDecimal.valueOf(Long.MAX_VALUE)).evaluate());
    assertThrows(
        IllegalArgumentException.class, () -> context.set("x", new BigDecimal("1E+999999999")));
  }

  @Test
  void resultsTakeTheTypeAskedForOnlyIfNothingIsLost() {
    Context context = primi("x").newContext();
    assertEquals(3, context.set("x", 3.0).evaluate(int.class));
    assertEquals(3.0, context.set("x", 3).evaluate(Double.class));
    assertEquals(BigInteger.TWO.pow(70), context.set("x", 0x1p70).evaluate(BigInteger.class));
    assertEquals(Map.of(0L, "a"), context.set("x", List.of("a")).evaluate(Map.class));
    for (Object misfit : Arrays.asList(2.5, 1L << 40, Double.NaN, "3", null)) {
      context.set("x", misfit);
      assertContains(
          "the script's result must be a whole number",
          assertThrows(EvaluationException.class, () -> context.evaluate(Integer.class)).reason());
    }
  }

  @Test
  void boomerangSeesAMapAsAFunction() {
    Context context = Script.compile(Language.BOOMERANG, "rule", "m <- (\"k\",);").newContext();
    assertEquals(4L, context.set("m", Map.of("k", 4)).evaluate());
  }

  @Test
  void objectsAndPatternsComeOutAsData() {
    String source = "class P { public $x = 1; private $secret = 2; } new P";
    assertEquals(
        Map.of("x", 1L), Script.compile(Language.MINIPHP, "p", source).newContext().evaluate());
    assertEquals("a+", primi("r\"a+\"").newContext().evaluate());
  }

  @ParameterizedTest
  @EnumSource
  void otherObjectsAreRefused(Language language) {
    Context context = script(language, Tier.AUTO, "leak<>;").newContext();
    for (Object value :
        List.of(new File("f"), List.of(new File("f")), Map.of("k", new File("f")))) {
      assertContains(
          "java.io.File cannot be passed",
          assertThrows(IllegalArgumentException.class, () -> context.set("x", value)).getMessage());
    }
    context.define("leak", arguments -> new File("f"));
    EvaluationException failure = assertThrows(EvaluationException.class, context::run);
    assertInstanceOf(IllegalArgumentException.class, failure.getCause());
    assertFalse(failure.getMessage().contains("File"));
  }

  @ParameterizedTest
  @EnumSource
  void aHandleShowsNothingAndComesBackWhole(Language language) {
    String print =
        switch (language) {
          case PRIMI_CLASSIC -> "echo $h";
          case MINIPHP -> "print_r<$h>";
          default -> "print<$h>";
        };
    File secret = new File("secret");
    StringBuilder output = new StringBuilder();
    Context context =
        script(language, Tier.AUTO, print + "; size<$h>;").newContext().output(output);
    context
        .set("h", Handle.of(secret))
        .define("size", arguments -> arguments.get(0, File.class).getName().length());
    assertEquals(6L, context.evaluate());
    assertFalse(output.toString().matches("(?s).*(secret|File|dev\\.pbc|@).*"), output::toString);
  }

  @Test
  void neitherSideSeesTheOthersChanges() {
    List<Object> mine = new ArrayList<>(List.of(1L));
    Context context = primi("items[] = 2").newContext().set("items", mine).run();
    assertEquals(List.of(1L), mine);
    context.get("items", List.class).clear();
    assertEquals(List.of(1L, 2L), context.get("items"));
  }

  @Test
  void hostileValuesFromTheHostAreStoppedToo() {
    Context context = primi("x").newContext().limits(Limits.DEFAULT.withMemoryBytes(1 << 20));
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);
    assertThrows(IllegalArgumentException.class, () -> context.set("x", cyclic));
    assertLimit(LimitException.Kind.DEPTH, () -> context.set("x", nest(100_000, 1)));
    assertLimit(LimitException.Kind.MEMORY, () -> context.set("x", nest(40, 2)));
    assertLimit(
        LimitException.Kind.MEMORY,
        () -> context.set("x", Collections.nCopies(Integer.MAX_VALUE, 0)));
    assertEquals(nest(256, 1), context.set("x", nest(256, 1)).evaluate());
    assertLimit(LimitException.Kind.DEPTH, () -> context.set("x", nest(257, 1)));
  }

  private static Object nest(int depth, int width) {
    Object value = 0L;
    for (int level = 0; level < depth; level++) {
      value = Collections.nCopies(width, value);
    }
    return value;
  }

  @Test
  void aChildMayOccurTwiceAtAnyDepth() {
    String source = "c = [1]; a = [c, c]; for (i in 1..20) { a = [a] }; a";
    assertContains("[[1], [1]]", primi(source).newContext().evaluate().toString());
  }

  @ParameterizedTest
  @EnumSource
  void whatCameInAsAMapGoesOutAsOne(Language language) {
    Map<String, Object> given =
        Map.of("empty", Map.of(), "numbered", Map.of(0L, "a", 1L, "b"), "list", List.of());
    assertEquals(
        given, Fixtures.script(language, Tier.AUTO, "$o;").newContext().set("o", given).evaluate());
  }

  @Test
  void aMapStaysOneWhenItIsChangedOrCopied() {
    assertEquals(
        List.of(Map.of(0L, "a"), Map.of()),
        Fixtures.primi("n = m.copy(); m[] = 'a'; [m, n]")
            .newContext()
            .set("m", Map.of())
            .evaluate());
    Script php =
        Script.compile(Language.MINIPHP, "rule", "$n = $m; unset($n['k']); [$n, array_values($m)]");
    assertEquals(
        List.of(Map.of(), List.of(1L)), php.newContext().set("m", Map.of("k", 1)).evaluate());
  }

  @Test
  void aNumberedMapCanBeAskedForAsAList() {
    Context context = Fixtures.primi("m").newContext();
    assertEquals(List.of("a"), context.set("m", Map.of(0, "a")).evaluate(List.class));
    assertThrows(
        EvaluationException.class, () -> context.set("m", Map.of(1, "a")).evaluate(List.class));
  }

  @Test
  void everyClassThatGoesInCanBeAskedFor() {
    Context context = Fixtures.primi("x").newContext();
    for (Object value :
        List.of(
            1.5f,
            0.1f,
            (short) -300,
            (byte) 7,
            'c',
            3,
            4L,
            0.1,
            BigInteger.TEN,
            new BigDecimal("19.99"))) {
      assertEquals(value, context.set("x", value).evaluate(value.getClass()));
    }
    assertEquals(2f, context.set("x", 2).evaluate(float.class));
    Map<Class<?>, Object> misfits =
        Map.of(
            Float.class,
            1e300,
            Short.class,
            40_000,
            Byte.class,
            1.5,
            Character.class,
            "ab",
            Long.class,
            1e19);
    misfits.forEach(
        (type, value) ->
            Fixtures.assertContains(
                type == Character.class ? "a single character" : " bits, not ",
                assertThrows(
                        EvaluationException.class, () -> context.set("x", value).evaluate(type))
                    .reason()));
  }
}
