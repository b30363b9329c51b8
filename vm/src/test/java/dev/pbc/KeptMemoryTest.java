package dev.pbc;

import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.LimitException.Kind;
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
  void theCensusCopesWithDepthCyclesAndSharing() {
    String source =
        "a = []; for (i in 1..100000) { a = [a] }; b = [1]; for (i in 1..40) { b = [b, b] }; b[] = b\n"
            + "function grab(n) { return ('x' * n).length() }";
    Context context =
        primi(source).newContext().limits(Limits.DEFAULT.withMemoryBytes(10 << 20)).run();
    assertEquals(1_000_000L, context.call("grab", 1_000_000));
    assertLimit(Kind.MEMORY, () -> context.call("grab", 5_000_000));
  }
}
