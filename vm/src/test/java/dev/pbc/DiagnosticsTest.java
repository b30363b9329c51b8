package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiagnosticsTest {
  private static List<String> shown(List<ScriptDiagnostic> found) {
    return found.stream()
        .map(
            each ->
                each.severity()
                    + " "
                    + each.start().line()
                    + ":"
                    + each.start().column()
                    + "-"
                    + each.end().column()
                    + " "
                    + each.code().orElse(""))
        .toList();
  }

  @Test
  void aScriptWithErrorsStillGetsItsWarnings() {
    String source = "x = 1 +* 2\nif (tier = 'é😀') { y = x + TAX + twice(order) + totl }\nz = )";
    Engine engine = Engine.builder().constant("TAX", 1).function("twice", arguments -> 0).build();
    assertEquals(
        List.of(
            "ERROR 1:8-9 ",
            "WARNING 2:5-16 assignment-as-condition",
            "WARNING 2:49-53 undefined-name",
            "ERROR 3:5-6 "),
        shown(engine.check(Language.PRIMI, "rule", source, "order")));
    assertEquals(3, Script.check(Language.PRIMI, "rule", source).size());
  }

  @Test
  void importsAreTried() {
    Engine engine =
        Engine.builder()
            .imports(
                name -> name.equals("gone") ? null : Script.compile(Language.PRIMI, name, name))
            .build();
    List<ScriptDiagnostic> found =
        engine.check(Language.PRIMI, "rule", "[import('1'), import('gone'), import('1 +')]");
    assertEquals(List.of("WARNING 1:15-29 import", "WARNING 1:31-44 import"), shown(found));
    assertTrue(found.get(1).message().contains("expected an expression"));
  }

  @Test
  void aMissingKeyOfAViewListsTheNearest() {
    Context context =
        Fixtures.primi("order.totl")
            .newContext()
            .view("order", new TreeMap<>(Map.of("total", 1, "toll", 2, "id", 3)));
    assertEquals(
        Optional.of("did you mean 'toll' or 'total'?"),
        assertThrows(EvaluationException.class, context::run).hint());
  }

  /**
   * Whatever the text, checking ends, keeps to the text, and agrees with compiling on whether it is
   * valid.
   */
  @ParameterizedTest
  @EnumSource
  void damagedScriptsAreCheckedWithoutAFault(Language language) throws IOException {
    Random random = new Random(1);
    List<Path> examples;
    try (Stream<Path> files = Files.list(Path.of("../examples", language.id()))) {
      examples = files.filter(file -> !file.toString().endsWith(".out")).sorted().toList();
    }
    for (int round = 0; round < Integer.getInteger("pbc.rounds", 150); round++) {
      StringBuilder text =
          new StringBuilder(Files.readString(examples.get(round % examples.size())));
      for (int change = random.nextInt(4); change >= 0; change--) {
        int at = random.nextInt(text.length() - 9);
        int from = random.nextInt(text.length() - 9);
        text.replace(at, at + random.nextInt(9), text.substring(from, from + random.nextInt(9)));
      }
      String source = text.toString();
      List<ScriptDiagnostic> found = Engine.DEFAULT.check(language, "rule", source);
      for (ScriptDiagnostic each : found) {
        assertTrue(
            each.start().line() < each.end().line() || each.start().column() <= each.end().column(),
            source);
      }
      if (found.stream().anyMatch(each -> each.severity() == ScriptDiagnostic.Severity.ERROR)) {
        assertThrows(SyntaxException.class, () -> Script.compile(language, "rule", source), source);
      } else {
        Script.compile(language, "rule", source);
      }
    }
  }
}
