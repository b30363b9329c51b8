package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  @TempDir Path folder;

  @Test
  void reportsEveryErrorInEveryFileAndRunsNothing() throws IOException {
    write(folder.resolve("a.primi"), "x = *\nprint(1)\ny = /\n");
    write(folder.resolve("b.fi"), "print(1)");
    write(folder.resolve("c.fi"), ")");
    Pbc.Result result = pbc("check", folder);
    for (String place : List.of("a.primi:1:5", "a.primi:3:5", "c.fi:1:1")) {
      result.assertFailed(3, place + ": error");
    }
    assertEquals("", result.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "primi         | prnt(args, given, import); \"a\".lenght().length(); prnt() | prnt lenght",
        "primi         | function f(a) { if (a) { b = 1 } return b + c + d }; d = 1 | c",
        "primi-classic | function f(a) { return a; } echo f(x) + g(1);              | x g",
        "firic         | func f(a) { return a + b + given }                         | b",
        "boomerang     | x = y + 1; print <- (x,);                                  | y",
        "boomerang     | f = func: (get = func: v + w, v = 1, get);                 | w",
        "miniphp       | echo $given, $a, strlen(''), noSuch(), $b ?? 1;            | $a nosuch",
        "miniphp       | if (isset($a)) echo $a; function f($p) { return $p + $q; } | $q"
      })
  void warnsOfNamesThatNothingDefines(String language, String code, String names) {
    Pbc.Result result = piped(code, "check", "--lang", language, "--var", "given", "-");
    assertEquals(
        names,
        result
            .err()
            .lines()
            .filter(line -> line.contains(": warning: nothing defines "))
            .map(line -> line.substring(line.indexOf('\'') + 1, line.length() - 1))
            .collect(Collectors.joining(" ")),
        result.err());
    assertEquals(0, result.status());
  }

  @Test
  void suggestsTheNameThatWasMeant() {
    piped("prnt(1)", "check", "-").assertFailed(0, "hint: did you mean 'print'?");
  }
}
