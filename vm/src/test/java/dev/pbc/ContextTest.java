package dev.pbc;

import static dev.pbc.Fixtures.EVERYWHERE;
import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.script;
import static dev.pbc.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class ContextTest {
  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void variablesGoInAndComeOut(Language language, Tier tier) {
    Script script =
        script(
            language,
            tier,
            "def timesTwo<$n> = $n * 2; let $total = timesTwo<$price> + taxOf<$price>; $total + 1;");
    Context context = script.newContext().set("price", 50).set("unused", "u");
    context.define("taxOf", arguments -> arguments.get(0, long.class) / 10);
    assertEquals(106L, context.evaluate());
    assertEquals(Set.of("price", "unused", "total", "timesTwo"), context.variableNames());
    assertEquals(105L, context.variables().get("total"));
    assertEquals("u", context.get("unused"));
    assertNull(context.get("print"));
    assertEquals(22L, context.set("price", 10).evaluate());
    assertEquals(14L, context.call("timesTwo", 7));
    assertEquals(3, context.function("timesTwo").callAs(int.class, 1.5));
    assertEquals(context.function("timesTwo"), context.get("timesTwo"));
    assertThrows(EvaluationException.class, () -> context.call("missing"));
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void noRunSeesAnothersVariables(Language language, Tier tier) {
    Script script = script(language, tier, "def id<$v> = $v; let $kept = $secret;");
    Context first = script.newContext().set("secret", "s").run();
    Context second = script.newContext();
    assertEquals(Set.of(), second.variableNames());
    assertContains("secret", assertThrows(EvaluationException.class, second::run).reason());
    assertNull(second.get("kept"));
    assertThrows(IllegalArgumentException.class, () -> second.set("f", first.function("id")));
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void aHostFunctionMayCallBackButNotTouchVariables(Language language, Tier tier) {
    Context context = script(language, tier, "def inc<$n> = $n + 1; host<>;").newContext();
    context.define(
        "host",
        arguments -> {
          assertThrows(IllegalStateException.class, () -> context.get("x"));
          assertThrows(IllegalStateException.class, () -> context.set("x", 1));
          assertThrows(IllegalStateException.class, () -> context.limits(Limits.NONE));
          assertThrows(IllegalStateException.class, context::run);
          return context.call("inc", 1);
        });
    assertEquals(2L, context.evaluate());
  }

  @Test
  void anotherThreadCannotEnterARun() {
    Context context = primi("function f() { return 1 }; host()").newContext();
    context.define(
        "host",
        arguments -> {
          FutureTask<Object> intruder = new FutureTask<>(() -> context.call("f"));
          new Thread(intruder).start();
          return intruder.get();
        });
    Throwable cause = assertThrows(EvaluationException.class, context::run).getCause();
    assertInstanceOf(IllegalStateException.class, cause.getCause());
  }

  @Test
  void functionsAreValuesBothWays() {
    Context context =
        primi("function twice(f) { return (x) => { return f(f(x)) } }").newContext().run();
    HostFunction triple = arguments -> arguments.get(0, long.class) * 3;
    ScriptFunction nine = context.function("twice").callAs(ScriptFunction.class, triple);
    assertEquals(18L, nine.call(2));
    assertEquals(81L, context.function("twice").callAs(ScriptFunction.class, nine).call(1));
  }

  @Test
  void inputAndOutputAreTheHosts() {
    Script script =
        Script.compile(
            Language.BOOMERANG, "ask", "print <- (input <- (\"? \",), input <- (\"\",));");
    StringBuilder output = new StringBuilder();
    script.newContext().input(new StringReader("a\r\nb")).output(output).run();
    assertEquals("? \"a\", \"b\"\n", output.toString());
    assertThrows(EvaluationException.class, script.newContext()::run);
  }

  @Test
  void aSeedRepeatsTheRandomNumbers() {
    Script script = primi("(1..50).shuffle()");
    assertEquals(script.newContext().seed(1).evaluate(), script.newContext().seed(1).evaluate());
    assertNotEquals(script.newContext().seed(1).evaluate(), script.newContext().seed(2).evaluate());
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void eightThreadsFromTheFirstCallGiveTheSerialResults(Language language, Tier tier)
      throws Exception {
    String sum =
        switch (language) {
          case PRIMI -> "t = []; for (i in 1..n) { t[] = f(['v': i]['v']) }; ','.join(t) - r'0+'";
          case PRIMI_CLASSIC ->
              "t = ''; i = 0; while (i++ < n) { t = t + ',' + f(['v': i]['v']) }; t - /0+/";
          case FIRIC -> "var t = \"\"; for i in range(n) { t += f({\"v\": i}[\"v\"]) }; t";
          case BOOMERANG -> "for i in range <- (n,): f <- (i,);";
          case MINIPHP ->
              "class B { public $v; } $t = ''; for ($i = 0; $i < $n; $i++) { $b = new B; $b->v = $i; $t .= f($b->v); } $t";
        };
    // The quotients are integers for some and doubles for others, so a guard in compiled code
    // fails.
    String source = write(language, "def f<$x> = $x * $x / 4;") + "\n" + sum;
    Script shared = Script.compile(language, "rule", source).withTier(tier);
    Script serial = Script.compile(language, "rule", source).withTier(Tier.INTERPRETER);
    int threads = 8;
    CyclicBarrier start = new CyclicBarrier(threads);
    List<FutureTask<List<Object>>> results = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      int n = 1500 + thread;
      FutureTask<List<Object>> result =
          new FutureTask<>(
              () -> {
                start.await();
                return outcome(shared, n);
              });
      new Thread(result).start();
      results.add(result);
    }
    for (int thread = 0; thread < threads; thread++) {
      assertEquals(outcome(serial, 1500 + thread), results.get(thread).get());
    }
  }

  private static List<Object> outcome(Script script, int n) {
    Context context = script.newContext().limits(Limits.DEFAULT.withTimeout(Duration.ofMinutes(1)));
    return List.of(context.set("n", n).evaluate(), context.stepsUsed(), context.bytesUsed());
  }

  @Test
  void anEmptyContextTakesLessThanTwoKilobytes() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Script script = primi("");
    Context[] contexts = new Context[1000];
    contexts[0] = script.newContext();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int index = 0; index < contexts.length; index++) {
      contexts[index] = script.newContext();
    }
    long each = (threads.getCurrentThreadAllocatedBytes() - before) / contexts.length;
    assertTrue(each > 0 && each < 2048, each + " bytes");
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void fragmentsShareAContext(Language language, Tier tier) {
    Script first = fragment(language, tier, "def inc<$v> = $v + 1; let $a = 1;");
    Script second = fragment(language, tier, "let $b = inc<$a>; $b;");
    Script third = fragment(language, tier, "def inc<$v> = $v + 10; inc<$b>;");
    Context context = first.newContext().run();
    assertEquals(2L, context.evaluate(second));
    assertEquals(12L, context.evaluate(third));
    assertEquals(11L, context.evaluate(second));
    assertEquals(2L, context.run().evaluate(second));
    assertEquals(12L, context.evaluate(third));
    assertThrows(
        IllegalArgumentException.class, () -> context.evaluate(script(language, tier, "1;")));
  }

  private static Script fragment(Language language, Tier tier, String statements) {
    return Script.compileFragment(language, "line", write(language, statements)).withTier(tier);
  }

  @ParameterizedTest
  @CsvSource({"PRIMI, length", "BOOMERANG, len", "MINIPHP, strlen"})
  void aHostFunctionReplacesABuiltinInItsOwnContextOnly(Language language, String builtin) {
    for (Tier tier : Tier.values()) {
      Script script =
          script(
              language,
              tier,
              "def f<$s> = " + builtin + "<$s>; f<\"a\"> + " + builtin + "<\"bc\">;");
      assertEquals(3L, script.newContext().evaluate());
      assertEquals(20L, script.newContext().define(builtin, arguments -> 10).evaluate());
      assertEquals(3L, script.newContext().evaluate());
    }
  }

  @Test
  void aNameThatTheScriptCouldNeverSeeIsRefused() {
    Context context = Script.compile(Language.FIRIC, "rule", "type").newContext();
    assertThrows(IllegalArgumentException.class, () -> context.set("type", "gold"));
    assertThrows(IllegalArgumentException.class, () -> context.define("len", arguments -> 1));
  }
}
