package dev.pbc;

import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.LimitException.Kind;
import java.util.List;

/**
 * Scripts that would fill a small heap if the machine kept more than it should, and scripts that do
 * fill it. {@link SmallHeapTest} starts this in a JVM of its own, and an assertion here fails it.
 */
final class SmallHeapRuns {
  /** Half a million links of this size are twice the heap. */
  private static final String LINKS =
      """
      class Link { public $next; public $a; public $b; public $c; public $d; public $e; public $f; public $g; public $h; public $i; public $j; public $k; public $l; public $m; public $n; public $o; }
      class Walker {
        public $at;
        function start($unused, $link) { $this->at = $link; }
        function run() { for ($i = 0; $i < 500000; $i++) { $next = new Link; $this->at->next = $next; $this->at = $next; } }
      }
      function walk($at) { for ($i = 0; $i < 500000; $i++) { $next = new Link; $at->next = $next; $at = $next; } }
      $w = new Walker;
      """;

  private static final List<String> WALKS =
      List.of(
          "$w->start(0, new Link()); $w->run();",
          "function main($w) { $w->start(0, new Link()); $w->run(); } main($w);",
          "walk(new Link);",
          "walk(at: new Link);",
          "$w->start(0, new Link()); array_map(fn($x) => $w->run(), [1]);",
          "foreach ([0, new Link] as $l) $w->start(0, $l); $l = null; $w->run();",
          "try { $e = new Exception; $e->l = $w->at = new Link; throw $e; } catch (Exception $e) {} $e = null; $w->run();",
          "$at = new Link; for ($i = 0; $i < 500000; $i++) { $next = new Link; $at->next = $next; $at = $next; }",
          "for ($i = 0; $i < 500000; $i++) { if ($i == 5) $w->start(0, new Link); if ($i > 5) $w->at = $w->at->next = new Link; }");

  private static final String PRIMI_WALK =
      """
      function walk(at) { for (i in 1..500000) { at[0] = [0]; at = at[0] } }
      at = [0]; for (i in 1..500000) { at[0] = [0]; at = at[0] }
      walk([0])
      """;

  private SmallHeapRuns() {}

  public static void main(String[] arguments) {
    for (Tier tier : List.of(Tier.JVM, Tier.AUTO, Tier.INTERPRETER)) {
      // First, so that no class which reports a limit has been used yet.
      aFullHeapIsAMemoryLimit(tier);
      aContextRunsAgainAfterAnImportFilledTheHeap(tier);
      aFullHeapInACallbackEndsTheRun(tier);
      deadValuesAreCollected(tier);
      aLongMessageIsCut(tier);
    }
    System.out.println("done");
  }

  private static Context unlimited(Language language, String source, Tier tier) {
    return Script.compile(language, "rule", source).withTier(tier).newContext().limits(Limits.NONE);
  }

  private static void aFullHeapIsAMemoryLimit(Tier tier) {
    for (String hog :
        List.of(
            "function f() { $a = null; while (true) $a = [$a]; } f();",
            "$a = null; while (true) $a = [$a];")) {
      Context context = unlimited(Language.MINIPHP, hog, tier);
      LimitException limit = assertLimit(Kind.MEMORY, context::run);
      // Compiled code may find no room even to tell where it was.
      if (tier == Tier.INTERPRETER) {
        assertEquals(1, limit.location().line());
      }
    }
  }

  private static void aContextRunsAgainAfterAnImportFilledTheHeap(Tier tier) {
    Script library =
        primi("kept = [0]; function fill() { while (true) { kept[0] = [kept[0]] } }")
            .withTier(tier);
    boolean[] fills = {true};
    Context context =
        unlimited(
                Language.PRIMI,
                "n = abs(-3); fill = import('lib')['fill']; if (fills()) { fill() }; n",
                tier)
            .imports(name -> library)
            .define("fills", arguments -> fills[0]);
    assertLimit(Kind.MEMORY, context::run);
    fills[0] = false;
    assertEquals(3L, context.evaluate());
  }

  private static void aFullHeapInACallbackEndsTheRun(Tier tier) {
    Context context =
        unlimited(
                Language.PRIMI, "a = [0]; apply(() => { while (true) { a[0] = [a[0]] } }); 1", tier)
            .define(
                "apply",
                arguments ->
                    assertThrows(
                            LimitException.class,
                            () -> arguments.get(0, ScriptFunction.class).call())
                        != null);
    assertLimit(Kind.MEMORY, context::run);
  }

  private static void deadValuesAreCollected(Tier tier) {
    for (String walk : WALKS) {
      assertDoesNotThrow(
          () -> unlimited(Language.MINIPHP, LINKS + walk, tier).run(), tier + ": " + walk);
    }
    unlimited(Language.PRIMI, PRIMI_WALK, tier).run();
  }

  private static void aLongMessageIsCut(Tier tier) {
    Context context =
        unlimited(Language.MINIPHP, "throw new Exception(str_repeat('x', 12000000));", tier);
    String reason = assertThrows(EvaluationException.class, context::run).reason();
    assertTrue(reason.startsWith("Uncaught Exception: xxx") && reason.endsWith("x..."));
    assertEquals(10_003, reason.length());
  }
}
