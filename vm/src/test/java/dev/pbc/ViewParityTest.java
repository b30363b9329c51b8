package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Shop.Grade;
import dev.pbc.runtime.Languages;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * To a script, a view is an ordinary list or map. So every builtin and operator must do with a view
 * what it does with a copy, unless it would change it.
 */
class ViewParityTest {
  private static final String REFUSAL = "which is the host's data: copy it first";

  private static final List<Object> DATA =
      List.of(
          List.of(3, 1, 2),
          new ArrayList<>(),
          new String[] {"b", "a", "b"},
          new LinkedHashSet<>(List.of(List.of(1, 2), List.of(), List.of(0.5))),
          new HashMap<>(),
          new TreeMap<>(Map.of("a", 2, "b", 1, "7", 0)),
          new TreeMap<>(Map.of(0, "x", 1, "y")),
          new EnumMap<>(Map.of(Grade.GOLD, List.of(1), Grade.BASIC, "a")),
          new TreeMap<>(Map.of(0.5, 1, 1.0, 2)),
          Shop.ORDER);

  private static final List<String> ARGUMENTS =
      List.of(
          "$v",
          "$v, $v",
          "$v, $f",
          "$f, $v",
          "$v, 1",
          "1, $v",
          "$v, \"a\"",
          "\"a\", $v",
          "$v, 0, 1",
          "$v, $g, 0",
          "$v, $g",
          "$v, $c",
          "\"a\", \"b\", $v");

  private static final List<String> KEYS =
      List.of(
          "0",
          "1",
          "-1",
          "7",
          "9",
          "0.5",
          "1.0",
          "true",
          "\"a\"",
          "\"7\"",
          "\"1\"",
          "\"\"",
          "\"GOLD\"",
          "\"lines\"",
          "\"coupon\"",
          "$v");

  private static final List<String> OPERATORS =
      List.of("+", "-", "*", "==", "!=", "===", "<", "<=>", "in", "and", "&&", "??", ".", "<-");

  private static final List<String> METHODS =
      List.of(
          "count",
          "push",
          "pop",
          "contains",
          "find",
          "insert",
          "remove",
          "reverse",
          "sort",
          "keys",
          "values",
          "randelement");

  private static final List<String> STATEMENTS =
      List.of(
          "$v",
          "!$v",
          "not $v",
          "-$v",
          "[$v, $v]",
          "(array) $v",
          "(bool) $v",
          "f\"{$v}\"",
          "\"$v\"",
          "for (k: x in $v) { print(k); print(x) }",
          "for (x in $v) { print(x) }",
          "foreach ($v as $x) { echo $x; }",
          "foreach ($v as $k => $x) { var_dump($k, $x); }",
          "for x in $v { print(x) }",
          "for x in $v: x;",
          "$v[] = 1; $v",
          "$w = $v; $w[] = 1; [$v, $w]",
          "$w = $v; $w[0][] = 1; [$v, $w]",
          "var d = {$v: 1}\nd[$v]");

  @ParameterizedTest
  @EnumSource(Language.class)
  void aViewDoesWhatACopyDoes(Language language) {
    int compared = 0;
    int succeeded = 0;
    int refused = 0;
    for (String statements : statements(language)) {
      Script script = compile(language, statements);
      for (Object data : script == null ? List.of() : DATA) {
        String copied = outcome(script, context -> context.set("v", data), data);
        String viewed = outcome(script, context -> context.view("v", data), data);
        String constant = outcome(script, null, data);
        assertEquals(
            viewed.replaceAll("change \\S+", ""),
            constant.replaceAll("change \\S+", ""),
            statements + " on the constant " + data);
        if (viewed.contains(REFUSAL)) {
          refused++;
        } else {
          assertEquals(copied, viewed, statements + " on " + data);
          compared++;
          succeeded += viewed.startsWith("error") ? 0 : 1;
        }
      }
    }
    assertTrue(
        succeeded > 100 && compared > 3 * refused,
        succeeded + " of " + compared + ", " + refused + " refused");
    assertEquals(language != Language.BOOMERANG, refused > 0);
  }

  private static List<String> statements(Language language) {
    List<String> all = new ArrayList<>(STATEMENTS);
    for (String arguments : ARGUMENTS) {
      for (String name : Languages.byId(language.id()).builtinNames()) {
        all.add(name + "<" + arguments + ">");
      }
      for (String name : METHODS) {
        if (arguments.startsWith("$v") && language != Language.MINIPHP) {
          all.add("$v." + name + "(" + arguments.replaceFirst("\\$v(, )?", "") + ")");
        }
      }
    }
    for (String key : KEYS) {
      for (String form :
          List.of(
              "$v[%]",
              "$v[%] ?? 5",
              "isset($v[%])",
              "$v @ %",
              "v<%>",
              "$v[%] = 5; $v",
              "unset($v[%]); $v",
              "% in $v")) {
        all.add(form.replace("%", key));
      }
    }
    for (String operator : OPERATORS) {
      for (String form : List.of("$v % $v", "$v % $c", "$c % $v", "$v % 1", "$g % $v")) {
        all.add(form.replace("%", operator));
      }
    }
    return all;
  }

  /** Null if the language has no such syntax. */
  private static @Nullable Script compile(Language language, String statements) {
    String source =
        Fixtures.write(
            language,
            statements
                .replace(" <- ", " SEND ")
                .replace(" <=> ", " SHIP ")
                .replace(" < ", " LESS "));
    try {
      return Script.compile(
          language,
          "rule",
          source.replace("SEND", "<-").replace("SHIP", "<=>").replace("LESS", "<")
              + (language == Language.PRIMI
                      || language == Language.FIRIC
                      || source.endsWith(";")
                      || source.endsWith("}")
                  ? ""
                  : ";"));
    } catch (SyntaxException unknown) {
      return null;
    }
  }

  /**
   * @param give what gives the context its data; null to have it as a constant of the engine
   */
  private static String outcome(Script script, @Nullable Consumer<Context> give, Object data) {
    StringBuilder output = new StringBuilder();
    Context context =
        give == null
            ? Engine.builder().constant("v", data).build().newContext(script)
            : script.newContext();
    context
        .output(output)
        .seed(1)
        .set("c", List.of(3, 1, 2))
        .set("f", (HostFunction) arguments -> arguments.get(0) instanceof Long)
        .set("g", (HostFunction) arguments -> 1);
    if (give != null) {
      give.accept(context);
    }
    try {
      return context.evaluate() + " " + output;
    } catch (EvaluationException failed) {
      return "error " + failed.getMessage();
    }
  }
}
