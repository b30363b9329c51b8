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
            "volume: 6 x coffee = 69.66",
            "stopped pairs.fi: step limit of 100000 steps exceeded",
            "pairs: 3 x coffee = 38.70",
            "pairs: 2 x coffee = 19.35",
            "hasty.primi:1:20: Undefined variable 'quantty' (did you mean 'quantity'?)",
            "hasty: 1 x grinder = 59.00",
            "bundle: 3 x grinder = 118.00"),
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
