package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.meter.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;

/** MiniPHP's arrays are values, yet the usual loops must not copy them; and its limits hold. */
class MiniPhpCostTest {
  private static Scripts.Outcome run(String script, Budget budget) {
    return Scripts.run(Loader.load(Scripts.compile("miniphp", script), Loader.INTERPRETED), budget);
  }

  /** The script works on {@code $n} elements. Four times as many may not cost six times as much. */
  private static void assertLinear(String script) {
    Scripts.Outcome small = run("$n = 1024; " + script, Budget.NONE);
    Scripts.Outcome large = run("$n = 4096; " + script, Budget.NONE);
    assertEquals("", large.error());
    assertTrue(large.steps() + large.bytes() < 6 * (small.steps() + small.bytes()), script);
  }

  @Test
  void fillingAnArrayWhilePassingItToAReader() {
    String reader = "function last($a) { return $a[count($a) - 1]; }";
    assertLinear(reader + "$a = []; for ($i = 0; $i < $n; $i++) { $a[] = $i; last($a); }");
    assertLinear(
        reader
            + "class L { private $items = []; function add($x) { $this->items[] = $x; last($this->items); } }"
            + "$l = new L; for ($i = 0; $i < $n; $i++) $l->add($i);");
  }

  @Test
  void writingANestedProperty() {
    assertLinear(
        "class G { public $a; function set($i, $j) { $this->a[$i][$j] = [$j]; } }"
            + "$g = new G; for ($i = 0; $i < $n; $i++) { $g->set(0, $i); $g->set($i, 0); }");
  }

  @Test
  void poppingAndPushing() {
    assertLinear("$a = range(1, $n); $b = []; while ($a) array_push($b, array_pop($a));");
    assertLinear(
        "$o = new stdClass; $o->s['k'] = range(1, $n); while (count($o->s['k'])) array_pop($o->s['k']);");
  }

  @Test
  void leavingALoopEarlyBetweenWrites() {
    assertLinear(
        "function first($a) { foreach ($a as $v) return $v; }"
            + "$a = range(1, $n); for ($i = 0; $i < $n; $i++) $a[$i] = first($a) + 1;");
    assertLinear(
        "function id($x) { $x } function first($o) { foreach ($o->a as $v) return id($v); }"
            + "$o = new stdClass; $o->a = [0]; for ($i = 0; $i < $n; $i++) $o->a[] = first($o);");
  }

  @Test
  void writingAnArrayWhileWalkingIt() {
    assertLinear("$a = range(1, $n); foreach ($a as $k => $v) $a[$k] = $v * 2;");
  }

  @Test
  void appendingToAString() {
    assertLinear(
        "$s = ''; $o = new stdClass; $o->s = ''; for ($i = 0; $i < $n; $i++) { $s .= 'ab'; $o->s .= 'ab'; }");
  }

  @Test
  void vastWorkReachesALimitThatNoHandlerSees() {
    String values =
        "$wide = [1]; $twin = [1]; for ($i = 0; $i < 40; $i++) { $wide = [$wide, $wide]; $twin = [$twin, $twin]; }"
            + "$deep = []; for ($i = 0; $i < 1000; $i++) $deep = [$deep];"
            + "$a = new stdClass; $a->a = $a; $b = new stdClass; $b->a = $b;"
            + "function again() { array_map('again', [1]); } function sorts() { $x = [1, 2]; usort($x, 'sorts'); }";
    for (String work :
        List.of(
            "$wide == $twin",
            "$wide === $twin",
            "print_r($wide)",
            "var_dump($wide)",
            "json_encode($wide)",
            "print_r($deep)",
            "var_dump($deep)",
            "json_encode($deep)",
            "$deep < [$deep]",
            "$a == $b",
            "range(1, 10 ** 12)",
            "range(0, 1, 1e-12)",
            "foreach (range(1, 10 ** 12) as $i) {}",
            "array_fill(0, 10 ** 12, 0)",
            "str_repeat('a', 2000000000)",
            "str_pad('', PHP_INT_MAX)",
            "sprintf('%2000000000d', 1)",
            "number_format(1, 2000000000)",
            "$s = 'a'; $s[10 ** 12] = 'b'",
            "again()",
            "sorts()")) {
      Scripts.Outcome outcome =
          run(
              values + "try { " + work + "; } catch (Throwable $e) {}",
              Scripts.budget(200_000, 4 << 20, 1_000));
      assertInstanceOf(LimitError.class, outcome.failure(), work);
    }
  }
}
