package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.json.JsonReader;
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
  void benchPrintsJson() {
    String code = "for (i in 1..n) { x = i }";
    String json =
        pbc("bench", "--json", "--tier=jvm", "--warmup=1ms", "--runs=4", "--var=n=50", "-e", code)
            .out();
    Map<?, ?> report = (Map<?, ?>) JsonReader.read(json, "report", Exit.USAGE);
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
