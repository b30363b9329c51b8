package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Judges the {@link HostileRuns}, which it starts in a JVM with a 128 MB heap. */
class HostileScriptsTest {
  /** One instruction may take a run this far beyond its limit before it is counted. */
  private static final long MOST_KEPT = HostileRuns.MEMORY_LIMIT * 3L / 2;

  private record Run(String outcome, String details, long keptBytes) {}

  @TestFactory
  List<DynamicTest> everyCaseEndsAlikeInEveryTier(@TempDir Path folder) throws Exception {
    Map<String, List<Run>> runs = fork(folder.resolve("runs.txt"));
    List<DynamicTest> tests = new ArrayList<>();
    for (HostileCase hostile : HostileCase.all()) {
      tests.add(
          DynamicTest.dynamicTest(
              hostile.title(), () -> judge(hostile, runs.get(hostile.title()))));
    }
    tests.add(
        DynamicTest.dynamicTest(
            "with no limit, a full heap ends the run cleanly",
            () ->
                assertEquals(
                    List.of("MEMORY", "MEMORY", "MEMORY"),
                    runs.get(HostileRuns.HEAP_FULL).stream().map(Run::outcome).toList())));
    return tests;
  }

  private static void judge(HostileCase hostile, List<Run> runs) {
    Run first = runs.get(0);
    assertEquals(Tier.values().length, runs.size());
    for (Run run : runs) {
      assertEquals(first.outcome + first.details, run.outcome + run.details);
      assertTrue(run.keptBytes <= MOST_KEPT, run::toString);
    }
    assertTrue(hostile.outcomes().contains(first.outcome), first::toString);
    // The limits must do the stopping, and not the last resorts behind them.
    assertFalse(first.details.contains("Java"), first::toString);
    assertFalse(first.details.matches(".*'(caught|outlasted).*"), first::toString);
    if (first.outcome.equals("ERROR")) {
      assertTrue(
          first.details.matches(
              ".*(contains itself|cannot leave its script|Number overflow|fixed: |plus: |format_time: ).*"),
          first::toString);
    }
  }

  private static Map<String, List<Run>> fork(Path log) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                // Or a full collection would leave some garbage in place.
                "-XX:MarkSweepDeadRatio=0",
                "-cp",
                System.getProperty("java.class.path"),
                HostileRuns.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), "the runs hang");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(log));
    Map<String, List<Run>> runs = new HashMap<>();
    for (String line : Files.readAllLines(log)) {
      String[] fields = line.split("\t", 5);
      // The JVM may have remarks of its own.
      if (fields.length == 5) {
        runs.computeIfAbsent(fields[0], title -> new ArrayList<>())
            .add(new Run(fields[3], fields[4], Long.parseLong(fields[2])));
      }
    }
    return runs;
  }
}
