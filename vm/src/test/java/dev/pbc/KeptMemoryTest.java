package dev.pbc;

import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.LimitException.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a reused context keeps counts against its next call; what it has dropped does not. */
@Timeout(120)
class KeptMemoryTest {
  private static final int BUDGET = 1 << 20;
  private static final Limits LIMITS = Limits.DEFAULT.withMemoryBytes(BUDGET);
  private static final String KILOBYTE = "x".repeat(1024);

  /** Returns how many calls succeed. */
  private static int callsUntilFull(Runnable call) {
    int[] calls = {0};
    assertLimit(
        Kind.MEMORY,
        () -> {
          while (calls[0] < 100_000) {
            call.run();
            calls[0]++;
          }
        });
    return calls[0];
  }

  private static void assertFullAfterAboutAMegabyte(Runnable call) {
    int calls = callsUntilFull(call);
    assertTrue(calls > 400 && calls < 1024, calls + " calls");
  }

  @ParameterizedTest
  @EnumSource
  void aGlobalCannotGrowWithoutEnd(Tier tier) {
    Script script = primi("kept = []; function keep(s) { kept[] = s }").withTier(tier);
    Context context = script.newContext().limits(LIMITS).run();
    assertFullAfterAboutAMegabyte(() -> context.call("keep", KILOBYTE));
    assertEquals(0L, context.set("kept", 0).get("kept"));
    assertNull(context.run().call("keep", KILOBYTE.repeat(900)));
  }

  @ParameterizedTest
  @EnumSource
  void theSameCallFailsEveryTime(Tier tier) {
    Script script = primi("kept = []; function keep(s) { kept[] = s; s * 9 }");
    Context first = script.withTier(tier).newContext().limits(LIMITS).run();
    Context second = script.withTier(Tier.INTERPRETER).newContext().limits(LIMITS).run();
    assertEquals(
        callsUntilFull(() -> first.call("keep", KILOBYTE)),
        callsUntilFull(() -> second.call("keep", KILOBYTE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PRIMI | function make() { a = []; return (s) => { a[] = s } }; make()",
        "FIRIC | func make() { var a = null; return func(s) { a = {s: a} } }; make()",
        "MINIPHP | function make() { $o = new stdClass; fn($s) => $o->a[] = $s } make()"
      })
  void aFunctionThatOnlyTheHostHoldsCannotGrowWithoutEnd(Language language, String source) {
    Context context = Script.compile(language, "rule", source).newContext().limits(LIMITS);
    ScriptFunction keep = context.evaluate(ScriptFunction.class);
    assertFullAfterAboutAMegabyte(() -> keep.call(KILOBYTE));
  }

  @Test
  void anImportedScriptCannotGrowWithoutEnd() {
    Script script = primi("function keep(s) { import('store')['all'](s); return null }");
    Script store =
        Script.compile(
            Language.FIRIC,
            "store",
            "func make() { let a = []; return func(s) { a.insert(s) } }\nlet all = make()");
    Context context = script.newContext().limits(LIMITS).imports(name -> store).run();
    assertFullAfterAboutAMegabyte(() -> context.call("keep", KILOBYTE));
  }

  @Test
  void whatTheHostSetsCounts() {
    Context context = primi("'y' * 600000").newContext().limits(LIMITS).run();
    context.set("big", KILOBYTE.repeat(600));
    assertLimit(Kind.MEMORY, context::run);
    context.set("big", null).run();
  }

  @Test
  void garbageDoesNotAddUp() {
    String source =
        "kept = 'k' * 500000; deep = []; for (i in 1..1000) { deep = [deep] }; function work(s) { return (s * 200).length() }";
    Context context = primi(source).newContext().limits(LIMITS).run();
    for (int call = 0; call < 500; call++) {
      assertEquals(204_800L, context.call("work", KILOBYTE));
    }
  }

  @Test
  void theHeapWalkCopesWithDepthCyclesAndSharing() {
    String source =
        "a = []; for (i in 1..100000) { a = [a] }; b = [1]; for (i in 1..40) { b = [b, b] }; b[] = b\n"
            + "function grab(n) { return ('x' * n).length() }";
    Context context =
        primi(source).newContext().limits(Limits.DEFAULT.withMemoryBytes(10 << 20)).run();
    assertEquals(1_000_000L, context.call("grab", 1_000_000));
    assertLimit(Kind.MEMORY, () -> context.call("grab", 5_000_000));
  }

  @ParameterizedTest
  @EnumSource
  void theBytesUsedAreEnoughForARun(Language language) {
    Map<String, Long> prices = new HashMap<>();
    for (long item = 0; item < 50_000; item++) {
      prices.put("item " + item, item);
    }
    Script script =
        Fixtures.script(
            language,
            Tier.AUTO,
            language == Language.BOOMERANG ? "prices<$key>;" : "$prices[$key];");
    Function<Limits, Context> run =
        limits ->
            script.newContext().limits(limits).set("prices", prices).set("key", "item 7").run();
    long used = run.apply(Limits.DEFAULT).bytesUsed();
    assertTrue(used > 50_000 * 100, used + " bytes");
    assertEquals(used, run.apply(Limits.NONE).bytesUsed());
    assertEquals(used, run.apply(Limits.DEFAULT.withMemoryBytes(used)).bytesUsed());
    assertLimit(Kind.MEMORY, () -> run.apply(Limits.DEFAULT.withMemoryBytes(used * 9 / 10)));
  }

  @Test
  void theBytesUsedIncludeWhatEarlierRunsKeptButLittleOfTheirGarbage() {
    for (Limits limits : List.of(Limits.DEFAULT, Limits.NONE)) {
      Context context =
          primi("kept = 'k' * 100000; function work() { return ('x' * 50000).length() }")
              .newContext()
              .limits(limits)
              .run();
      for (int call = 0; call < 200; call++) {
        context.call("work");
      }
      assertTrue(
          context.bytesUsed() > 150_000 && context.bytesUsed() < 1_100_000,
          context.bytesUsed() + " bytes");
    }
  }

  @Test
  void keptErrorsCannotGrowWithoutEnd() {
    Script script =
        Script.compile(
            Language.MINIPHP,
            "rule",
            "$o = new stdClass; function () use ($o) { try { fail(); } catch (Error $e) { $o->all[] = $e; } 0 }");
    Context context =
        script
            .newContext()
            .limits(LIMITS)
            .define(
                "fail",
                arguments -> {
                  throw new IOException();
                });
    ScriptFunction keep = context.evaluate(ScriptFunction.class);
    // Each is charged for its Java stack trace from the first heap walk on.
    assertTrue(callsUntilFull(keep::call) < 1_000);
  }
}
