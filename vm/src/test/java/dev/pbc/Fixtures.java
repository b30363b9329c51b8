package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.provider.Arguments;

/** Small scripts that do the same in every language, and checks that the API's tests share. */
final class Fixtures {
  /** For {@code @MethodSource}: each language with each tier. */
  static final String EVERYWHERE = "dev.pbc.Fixtures#everywhere";

  private Fixtures() {}

  static List<Arguments> everywhere() {
    List<Arguments> pairs = new ArrayList<>();
    for (Language language : Language.values()) {
      for (Tier tier : Tier.values()) {
        pairs.add(Arguments.of(language, tier));
      }
    }
    return pairs;
  }

  static Script primi(String source) {
    return Script.compile(Language.PRIMI, "rule", source);
  }

  /**
   * Compiles statements in a notation that is rewritten for each language: {@code $x} is a
   * variable, {@code f<a, b>} a call, and {@code def f<$x> = EXPRESSION;} a function.
   */
  static Script script(Language language, Tier tier, String statements) {
    return Script.compile(language, "rule", write(language, statements)).withTier(tier);
  }

  static String write(Language language, String statements) {
    String function =
        switch (language) {
          case PRIMI, PRIMI_CLASSIC, MINIPHP -> "function $1($2) { return $3; }";
          case FIRIC -> "func $1($2) { return $3 };";
          case BOOMERANG -> "$1 = func $2: $3;";
        };
    String text = statements.replaceAll("def (\\w+)<([^>]*)> = ([^;]*);", function);
    text =
        language == Language.BOOMERANG
            ? text.replaceAll("(\\w+)<([^>]+)>", "($1 <- ($2,))")
                .replaceAll("(\\w+)<>", "($1 <- ())")
            : text.replaceAll("(\\w+)<([^>]*)>", "$1($2)");
    text = text.replace("let ", language == Language.FIRIC ? "let " : "");
    return language == Language.MINIPHP ? text : text.replace("$", "");
  }

  static LimitException assertLimit(LimitException.Kind kind, Executable run) {
    LimitException limit = assertThrows(LimitException.class, run);
    assertEquals(kind, limit.kind(), limit.getMessage());
    return limit;
  }

  static void assertContains(String part, String text) {
    assertTrue(text.contains(part), text);
  }

  static List<String> callsOf(PbcException failure) {
    return failure.callStack().stream()
        .map(
            call -> call.function() + " " + call.location().script() + ":" + call.location().line())
        .toList();
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
