package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a host sees of the standard library. The conformance cases have its functions. */
class StandardLibraryTest {
  @ParameterizedTest
  @MethodSource("dev.pbc.Fixtures#everywhere")
  void aHostsNamesWin(Language language, Tier tier) {
    Context context = Fixtures.script(language, tier, "plus<$day>;").newContext();
    assertFalse(context.variableNames().contains("day"));
    context.set("day", 3).define("plus", arguments -> arguments.get(0, Long.class) + 1);
    assertEquals(4L, context.evaluate());
  }

  @Test
  void aLoopCallsTheHostsRange() {
    Context context = Fixtures.primi("for (x in range(9)) { last = x }; last").newContext();
    assertEquals("own", context.define("range", arguments -> List.of("own")).evaluate());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PRIMI | for (i in range(100000)) {}",
        "BOOMERANG | for i in range <- (100000,) if false: i;"
      })
  void aRangeInTheHeadOfALoopBuildsNothing(Language language, String loop) {
    long bytes = Script.compile(language, "loop", loop).newContext().run().bytesUsed();
    assertTrue(bytes < 1000, bytes + " bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slice()          | slice(v, from, to?): The part of a string or list",
        "[1].sum(2)       | sum(a, f?): The sum",
        "[1].srot()       | did you mean 'sort'?",
        "1 == null        | 'value is null'",
        "\"a\" < \"b\"    | compare(a, b)",
        "\"a\".length     | .length()",
        "year(\"2026\")   | to_date"
      })
  void hintsComeFromTheDeclarations(String code, String hint) {
    String given =
        assertThrows(EvaluationException.class, () -> Fixtures.primi(code).newContext().run())
            .hint()
            .orElse("");
    assertTrue(given.contains(hint), given);
  }

  /** Records from outside share their keys, which must not show when one of them changes. */
  @ParameterizedTest
  @ValueSource(strings = {"rows", "from_json(to_json(rows))"})
  void recordsWithTheSameKeysAreIndependent(String rows) {
    String script =
        "r = " + rows + "; r[0].b = 1; r[1].remove('a'); r[2].a = 'x'; r[3][] = 9; to_json(r)";
    assertEquals(
        "[{\"a\":0,\"b\":1},{},{\"a\":\"x\"},{\"a\":3,\"0\":9},{\"a\":4}]",
        Fixtures.primi(script)
            .newContext()
            .set("rows", IntStream.range(0, 5).mapToObj(n -> Map.of("a", n)).toList())
            .evaluate());
  }
}
