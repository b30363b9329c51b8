package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Typical mistakes, each with all that {@code check} says of it, and all that a run says if it
 * compiles. A case in {@code mistakes.txt} is its language, its source, and those two texts.
 */
class MistakesTest {
  @TestFactory
  Stream<DynamicTest> eachIsExplained() throws IOException {
    String all = Files.readString(Path.of("src/test/resources/mistakes.txt"));
    return Stream.of(all.split("(?m)^=== ", -1))
        .skip(1)
        .map(text -> text.split("(?m)^--- (check|run)\n", -1))
        .map(parts -> DynamicTest.dynamicTest(parts[0], () -> verify(parts)));
  }

  private static void verify(String[] parts) {
    String[] head = parts[0].split("\n", 2);
    assertEquals(parts[1], piped(head[1], "check", "--lang", head[0], "-").err());
    if (parts.length > 2) {
      assertEquals(parts[2], piped(head[1], "run", "--lang", head[0], "-").err());
    }
  }

  @Test
  void nothingFiresOnOurOwnScripts() {
    assertEquals(
        "",
        pbc(
                "check",
                "--strict",
                "../examples",
                "../benchmarks/programs",
                "../benchmarks/workloads",
                "../benchmarks/languages",
                "../benchmarks/linear")
            .output());
  }
}
