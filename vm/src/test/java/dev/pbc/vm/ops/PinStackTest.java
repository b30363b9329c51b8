package dev.pbc.vm.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.machine.Tiering;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a loop or a call is left, a later write does not copy the array that it was using. */
class PinStackTest {
  private static final List<Tiering> TIERINGS =
      List.of(Loader.INTERPRETED, Scripts.EAGER, Scripts.HASTY);

  /** What one copy of the array is charged. */
  private static final long COPY = 10_000L * Cost.SLOT;

  /**
   * The script has an array of 10,000 items, and leaves a loop over it before each of 100 writes.
   */
  private static void assertNoCopy(String language, String script) {
    Program program = Scripts.compile(language, script);
    Scripts.Outcome expected = Scripts.run(program, Scripts.REFERENCE);
    assertEquals("", expected.error());
    assertTrue(expected.bytes() < 3 * COPY / 2, expected.bytes() + " bytes");
    for (Tiering tiering : TIERINGS) {
      assertEquals(expected.describe(), Scripts.run(program, tiering).describe());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a[i] = first(a)",
        "for (x in a) { break }; a[i] = x",
        "for (x in a) { for (y in a) { break }; break }; a[i] = x",
        "a[i] = nested(a)",
        "try { for (x in a) { 1 / 0 } } on error { a[i] = 1 }",
        "try { fails(a) } on error {}; a[i] = 1",
        "try { for (x in a) { for (y in 1..2) { fails(a) } } } on error {}; a[i] = 1",
        "for (x in a) { try { fails(a) } on error { break } }; a[i] = 1",
        "try { [1].map((x) => { fails(a) }) } on error {}; a[i] = 1",
      })
  void inPrimi(String round) {
    String functions =
        """
        function first(a) { for (x in a) { return x } }
        function nested(a) { for (x in a) { for (y in a) { try { return y } on error {} } } }
        function fails(a) { for (x in a) { 1 / 0 } }
        """;
    assertNoCopy("primi", functions + "a = 0..9999\nfor (i in 1..100) { " + round + " }");
  }

  @Test
  void aFailedMapLeavesItsArrayUnpinned() {
    String failing = "a = 0..9999; try { a.map((x) => { return 1 / 0 }) } on error {}";
    assertEquals(
        Scripts.run(Scripts.compile("primi", failing), Loader.INTERPRETED).bytes(),
        Scripts.run(Scripts.compile("primi", failing + "; a[0] = 1"), Loader.INTERPRETED).bytes());
  }

  @Test
  void inPrimiClassic() {
    Program program =
        Scripts.compile(
            "primi-classic",
            """
        function first(a) { foreach (a as x) { return x } }
        a = []; i = 0; while (i < 10000) { a[] = i; i++ }
        i = 0; while (i < 100) { a[i] = first(a); i++ }
        """);
    Scripts.Outcome outcome = Scripts.run(program, Scripts.HASTY);
    assertEquals("", outcome.error());
    assertTrue(outcome.bytes() < 4 * COPY, outcome.bytes() + " bytes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "foreach ($o->a as $x) { same($x); break; }",
        "foreach ([1] as $y) foreach ($o->a as $x) { same($x); continue 2; }",
        "try { foreach ($o->a as $x) fails($x); } catch (Exception $e) {}",
        "try { walks($o); } catch (Exception $e) {}",
        "try { fails($o->a); } catch (Exception $e) {}",
        "try { try { fails($o->a, $o->a); } finally { same(1); } } catch (Exception $e) {}",
        "try { array_reduce($o->a, 'fails'); } catch (Exception $e) {}",
      })
  void inMiniPhp(String round) {
    assertNoCopy(
        "miniphp",
        """
        function same($x) { $x } function fails($x) { throw new Exception; }
        function walks($o) { foreach ($o->a as $x) fails($x); }
        $o = new stdClass; $o->a = range(1, 10000);
        for ($i = 0; $i < 100; $i++) {
        """
            + round
            + " $o->a[$i] = 0; }");
  }

  @Test
  void aLoopAroundTheHandlerKeepsItsSnapshot() {
    Program primi =
        Scripts.compile(
            "primi",
            """
        function fails(a) { for (x in a) { 1 / 0 } }
        a = [1, 2, 3]
        try { for (x in a) { try { fails(a) } on error {}; a[2] = 9; print(x) } } on error {}
        """);
    Program php =
        Scripts.compile(
            "miniphp",
            """
        function fails($o) { foreach ($o->a as $x) intdiv(1, intval($x) * 0); }
        $o = new stdClass; $o->a = [1, 2, 3];
        try { foreach ($o->a as $x) { try { fails($o); } catch (Error $e) {} $o->a[2] = 9; echo "$x\\n"; } } catch (Error $e) {}
        """);
    for (Tiering tiering : TIERINGS) {
      assertEquals("1\n2\n3\n", Scripts.run(primi, tiering).output());
      assertEquals("1\n2\n3\n", Scripts.run(php, tiering).output());
    }
  }

  @Test
  void moreLoopsThanTheListHoldsStillSeeTheirSnapshots() {
    Program program =
        Scripts.compile(
            "primi",
            """
        function down(n) {
          a = [1, 2]; t = 0
          for (x in a) { if (x == 1) { try { t = down(n - 1) + 0 / n if (n >= 0) else 0 } on error {} }; a[1] = 0; t = t + x }
          return t
        }
        print(down(3000))
        """);
    for (Tiering tiering : TIERINGS) {
      assertEquals("9003\n", Scripts.run(program, tiering).output());
    }
  }
}
