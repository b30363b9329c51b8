package dev.pbc.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pbc.Context;
import dev.pbc.Language;
import dev.pbc.Limits;
import dev.pbc.Script;
import dev.pbc.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ExamplesTest {
  @Test
  void theRunawayRuleIsStoppedAndTheOtherOrdersArePriced() throws Throwable {
    assertEquals(
        List.of(
            "hasty: not saved, because nothing defines [ordr]",
            "members: Quote[total=126.91, validUntil=2026-03-16, note=Optional[ships in two parts]]",
            "pairs: step limit of 100000 steps exceeded",
            "bundle: Quote[total=123.50, validUntil=2026-04-02, note=Optional.empty]"),
        StandardOutput.linesOf(() -> OrderPricing.main(new String[0])));
  }

  @TestFactory
  List<DynamicTest> everyScriptPrintsItsOutFile() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Language language : Language.values()) {
      List<Path> scripts;
      try (Stream<Path> files = Files.list(Path.of(language.id()))) {
        scripts = files.filter(file -> !file.toString().endsWith(".out")).sorted().toList();
      }
      assertFalse(scripts.isEmpty(), language.id());
      for (Path file : scripts) {
        tests.add(DynamicTest.dynamicTest(file.toString(), () -> check(language, file)));
      }
    }
    return tests;
  }

  private static void check(Language language, Path file) throws IOException {
    String expected = Files.readString(Path.of(file.toString().replaceFirst("\\.\\w+$", ".out")));
    Script script = Script.compile(language, file.toString(), Files.readString(file));
    for (Tier tier : Tier.values()) {
      StringBuilder output = new StringBuilder();
      Context context = Script.load(script.toBytecode()).withTier(tier).newContext();
      context.limits(Limits.DEFAULT.withTimeout(Duration.ofMinutes(1))).output(output).run();
      assertEquals(expected, output.toString(), tier.name());
    }
  }
}
