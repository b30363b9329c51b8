package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Language;
import dev.pbc.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuningTest {
  @TempDir Path folder;

  @Test
  void tracesInstructionsWithTheStackThatTheyFind() {
    Pbc.Result result = pbc("--trace", "-e", "function f(a) { return a * 7 }\nprint(f(6))");
    assertEquals("42\n", result.out());
    assertTrue(result.err().contains("\nf (<command line>)\n"), result.err());
    assertTrue(result.err().matches("(?s).*1:26 +2  MULTIPLY +\\[6, 7]\n.*"), result.err());
  }

  @Test
  void profilesAlsoARunThatIsStopped() throws IOException {
    Path script =
        write(
            folder.resolve("a.fi"),
            "func spin() {\n  var n = 0\n  while n >= 0 { n += 1 }\n}\nspin()");
    Path stacks = folder.resolve("stacks.txt");
    Pbc.Result result = pbc("--profile-stacks", stacks, "--timeout=1s", script);
    result.assertFailed(4, "%  spin (" + script + ")\n");
    result.assertFailed(4, "%  " + script + ":3  while n >= 0 { n += 1 }\n");
    String stack = "<top level> (" + script + ");spin (" + script + ") ";
    assertTrue(
        Files.readAllLines(stacks).stream()
            .anyMatch(line -> line.startsWith(stack) && line.matches(".* \\d+")));
  }

  @Test
  void benchTimesEachTier() {
    Pbc.Result result = pbc("bench", "--warmup=1ms", "--runs=3", "-e", "print(1)");
    assertEquals(
        List.of("tier", "interpreter", "auto", "jvm"),
        result.out().lines().map(line -> line.substring(0, line.indexOf(' '))).toList());
    result.assertFailed(0, "interpreter: warming up\ninterpreter: timing\n");
  }

  @Test
  void theStackTierCountsAsTheOthersDo() {
    String code =
        "function f(n) { return [n, n * 2] }; for (i in 1..3000) { x = f(i) }; print(x); x[5]";
    Pbc.Result expected = pbc("--stats", "-e", code);
    expected.assertFailed(1, "steps: ");
    assertEquals(expected, pbc("--stats", "--tier=stack", "-e", code));
    assertTrue(
        pbc("bench", "--tier=stack", "--warmup=1ms", "--runs=1", "-e", "1")
            .out()
            .contains("\nstack "));
  }

  @Test
  void disasmShowsTheRegisterCode() throws IOException {
    Path script =
        write(
            folder.resolve("a.primi"),
            "function f(total, price) {\n  while (total < 9) { total = total + price * 2 }\n  return [\"a\\n\": total]\n}");
    String listing = pbc("disasm", "--linked", script).output();
    assertEquals(
        """
          registers r0 total, r1 price, stack from r2
             2:16     > 0  TEST LESS r0 9 else 4
             2:45       1  r3 = MULTIPLY r1 2
             2:37       2  r0 = ADD r0 r3
              2:3       3  LOOP then 0
             3:10     > 4  r2 = MAKE_RECORD ["a\\n"] r0
                        5  RETURN r2
        """,
        listing.substring(listing.lastIndexOf("  registers")));
  }

  @Test
  void theArchitecturePageShowsARealListing() throws IOException {
    String page = Files.readString(Path.of("../docs/architecture.md")).replace("\r\n", "\n");
    int start = page.indexOf("```firic\n") + "```firic\n".length();
    String script = page.substring(start, page.indexOf("```", start));
    String listing = pbc("disasm", write(folder.resolve("a.fi"), script)).output();
    assertTrue(page.contains(listing.substring(listing.indexOf("function 1"))), listing);
  }

  @Test
  void benchPrintsJson() {
    String code = "for (i in 1..n) { x = i }";
    String json =
        pbc("bench", "--json", "--tier=jvm", "--warmup=1ms", "--runs=4", "--var=n=50", "-e", code)
            .out();
    Map<?, ?> report =
        Script.compile(Language.PRIMI, "read", "from_json(json)")
            .newContext()
            .set("json", json)
            .evaluate(Map.class);
    Map<?, ?> tier = (Map<?, ?>) ((List<?>) report.get("tiers")).get(0);
    assertEquals(4L, tier.get("runs"));
    assertTrue(
        pbc("--stats", "--var=n=50", "-e", code)
            .err()
            .startsWith("steps: " + tier.get("steps") + "\n"));
    assertTrue((Double) tier.get("minSeconds") <= (Double) tier.get("medianSeconds"));
  }

  @Test
  void benchReportsAScriptThatFails() {
    Pbc.Result result = pbc("bench", "-e", "nope");
    result.assertFailed(1, "Undefined variable");
    assertEquals("", result.out());
  }
}
