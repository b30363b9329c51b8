package dev.pbc;

import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.vm.ConformanceCase;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI         | totl > 100 and b < a + totl                                  | totl b a
      PRIMI         | function f() { return early }; late + f()                    | early late
      PRIMI         | a if (b) else c                                              | a b c
      PRIMI         | count > 3 and type == "x" and max(sum, 1)                    | count type sum
      PRIMI         | count(xs, abs) + xs.map(to_string).sort(abs).sum()               | xs
      PRIMI         | array_map(xs, abs); array_has(xs, keys)                            | xs keys
      PRIMI         | for (i in range(1, 3)) { print(i) }                          |
      PRIMI         | price = price * 0.9; price                                   | price
      PRIMI         | sum = sum + 1; min = min(1, 2); min                          | sum
      PRIMI         | sum = 0; sum + 1                                             |
      PRIMI         | for (x in xs) { total += x }                                 | xs total
      PRIMI         | for (x in [1, 2]) { if (x > 1) { print(last) }; last = x }   |
      PRIMI         | try { a = f() } on error { a = 0 }; a                        | f
      PRIMI         | function f() { n = n + 1; return n }; f()                    | n
      PRIMI         | function f(xs) { return xs.map(x => x * rate) }              | rate
      PRIMI         | function f() { function g() { return g() }; return g }       |
      PRIMI         | rate = 1; function f() { return () => rate }                 |
      PRIMI         | order.price() + order.length()                               | order price
      PRIMI         | function twice(f, x) { return () => f(x) }; g = abs; twice(g, max) | max
      PRIMI_CLASSIC | x = tax(a) + b;                                              | tax a b
      FIRIC         | var t = count; for i in range(0, n) { t += sum(xs, abs) }    | count n xs
      BOOMERANG     | y = len <- (xs,); for i in range <- (1, 2): i + max;         | xs max
      MINIPHP       | $a = $a + Rate($b) + count($c); isset($d) ? $d : $e ?? 0     | a rate b c
      MINIPHP       | function f() { return $local; }                              |
      """)
  void theNamesThatAScriptNeeds(Language language, String source, @Nullable String names) {
    List<String> expected = names == null ? List.of() : List.of(names.split(" "));
    Script script = Script.compile(language, "rule", source);
    assertEquals(expected, script.inputs());
    assertEquals(expected, Script.load(script.toBytecode()).inputs());
  }

  @Test
  void aWholeProgramNeedsNothing() throws IOException {
    Map<String, List<String>> needs = new TreeMap<>();
    for (ConformanceCase example : ConformanceCase.all()) {
      if (example.error() == null && example.name().contains("/programs.cases")) {
        List<String> inputs =
            Script.compile(Language.byId(example.language()), "case", example.source()).inputs();
        if (!inputs.isEmpty()) {
          needs.put(example.name(), inputs);
        }
      }
    }
    assertEquals(Map.of(), needs);
  }

  @Test
  void manyVariablesAreNoProblem() {
    List<String> names = IntStream.range(0, 3_000).mapToObj(number -> "v" + number).toList();
    assertEquals(
        names,
        primi(names.stream().map(name -> name + " += 1\n").collect(Collectors.joining())).inputs());
  }
}
