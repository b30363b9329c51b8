package dev.pbc.vm.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.Spelling;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How deep a script may recurse depends on its budget, not on the tier or the Java stack. */
class DepthTest {
  /** The one outcome of all tiers, cold and warm, on a small stack. */
  private static Scripts.Outcome run(String language, String text, Budget budget) throws Exception {
    Program program = Scripts.compile(language, text);
    FutureTask<Scripts.Outcome> task =
        new FutureTask<>(
            () -> {
              Scripts.Outcome outcome =
                  Scripts.run(Loader.load(program, Loader.INTERPRETED), budget);
              for (Tiering tiering :
                  List.of(Loader.STACK, Scripts.EAGER, Scripts.HASTY, Loader.AUTO)) {
                LoadedProgram loaded = Loader.load(program, tiering);
                assertEquals(outcome.describe(), Scripts.run(loaded, budget).describe());
                assertEquals(outcome.describe(), Scripts.run(loaded, budget).describe());
              }
              return outcome;
            });
    new Thread(null, task, "small stack", JavaStack.SMALL.threadBytes()).start();
    return task.get();
  }

  private static String countDown(Spelling in, int from) {
    String n = in.variable("n");
    return in.cases(List.of(n + " == 0"), List.of("0"), "1 + " + in.call("f", n + " - 1"))
        + in.print(in.call("f", "" + from));
  }

  private static Budget depth(int calls) {
    return Scripts.budget(Budget.UNLIMITED, Budget.UNLIMITED, calls);
  }

  private static void assertTooDeep(String expected, Scripts.Outcome outcome) {
    assertEquals(LimitError.Kind.DEPTH, ((LimitError) outcome.failure()).kind());
    assertTrue(outcome.error().contains(expected), outcome.error());
  }

  @ParameterizedTest
  @EnumSource
  void deepRecursion(Spelling in) throws Exception {
    assertEquals("100000\n", run(in.language, countDown(in, 100_000), Budget.NONE).output());
  }

  @ParameterizedTest
  @EnumSource
  void bothSidesOfTheLimit(Spelling in) throws Exception {
    for (int limit : new int[] {10, 5000}) {
      assertEquals(
          limit - 1 + "\n", run(in.language, countDown(in, limit - 1), depth(limit)).output());
      assertTooDeep("of " + limit + " calls", run(in.language, countDown(in, limit), depth(limit)));
    }
  }

  @Test
  void runawayRecursion() throws Exception {
    assertTooDeep(
        "of 250000 calls", run("primi", "function f() { return 1 + f() }; f()", Budget.NONE));
  }

  @Test
  void everyKindOfCall() throws Exception {
    String script =
        """
        class C { function m($n) { return $n == 0 ? 0 : 1 + named(n: $n - 1); } }
        function named($n, $o = new C()) { return wide($o, $n, 3, 4, 5, 6, 7, 8); }
        function wide($o, $n, $c, $d, $e, $f, $g, $h) { return (fn() => $o->m($n))(); }
        echo named(20000);
        """;
    assertEquals("20000", run("miniphp", script, Budget.NONE).output());
  }

  /** Each of these calls leaves compiled code for the interpreter, and enters it again. */
  @Test
  void throughLoopsAndHandlers() throws Exception {
    String script =
        """
        function f(n) {
          for (i in 1..4) {
            if (i == 4 and n > 0) { try { 1 / 0 } on error { return 1 + f(n - 1) } }
            if (i == 4) { return g(10000) }
          }
        }
        function g(n) {
          total = 0
          for (i in 1..4) { if (i == 4 and n > 0) { total = 1 + g(n - 1) } }
          return total
        }
        print(f(10000))
        """;
    assertEquals("20000\n", run("primi", script, Budget.NONE).output());
  }

  @Test
  void largeFrames() throws Exception {
    String locals = Spelling.joined(110, "", i -> "var v" + i + " = n + " + i + "\n");
    String sum = Spelling.joined(110, " + ", i -> "v" + i);
    String script = "func f(n) {\n" + locals + "return f(n + 1) + " + sum + " }\nf(0)";
    assertTooDeep("of 5000 calls", run("firic", script, depth(5000)));
  }

  @Test
  void runawayRecursionThroughBuiltins() throws Exception {
    String script =
        "function f(n) { if (n % 50 == 0) { return [n + 1].map(f) }; return [f(n + 1)] }; f(0)";
    assertTooDeep("nested calls through builtins", run("primi", script, Budget.NONE));
  }

  @Test
  void tailCallsTakeNoDepth() throws Exception {
    String script =
        """
        even = func n: when n: is 0: true else: odd <- (n - 1,);
        odd = func n: when n: is 0: false else: even <- (n - 1,);
        print <- (even <- (100001,),);
        """;
    assertEquals("false\n", run("boomerang", script, depth(1)).output());
  }

  /** Everything that recurses in Java does so as far as it may, one on top of the other. */
  @Test
  void theSharesOfTheJavaStackFitTogether() throws Exception {
    String script =
        """
    function down($n) { return $n == 0 ? sorting(1, 2) : (try { 1 / 0 } catch (Error $e) { 1 + down($n - 1) }); }
    function sorting($a, $b) {
      $pair = [1, 2];
      $nested = [];
      for ($i = 0; $i < DEPTH; $i++) { $nested = [$nested]; }
      json_encode($nested) . print_r($nested, true);
      usort($pair, 'sorting');
    }
    down(500);
    """
            .replace("DEPTH", "" + (JavaStack.SMALL.valueDepth() - 2));
    assertTooDeep("nested calls through builtins", run("miniphp", script, Budget.NONE));
  }
}
