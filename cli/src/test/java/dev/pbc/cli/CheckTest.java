package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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

  @Test
  void strictFailsOnAWarningThatNoCommentSilences() {
    String silenced =
        "x = 1\nx == 2 // pbc: ignore\n// pbc: ignore precedence, unused-value\nx == 3\n";
    assertEquals("", Pbc.piped(silenced + "x", "check", "--strict", "-").output());
    Pbc.piped(silenced + "x == 4 // pbc: ignore precedence\nx", "check", "--strict", "-")
        .assertFailed(3, "<stdin>:5:1: warning: this value is never used");
  }

  @Test
  void jsonHasRangesAndAllThatCanBeFound() {
    Pbc.Result result =
        Pbc.piped("let é = 1\nif (tier = 'a') { print(é, totl) }\n1 +", "check", "--json", "-");
    assertEquals(3, result.status());
    assertEquals("", result.err());
    assertTrue(
        result
            .out()
            .startsWith(
                """
        [{"file":"<stdin>","severity":"error","code":null,"message":"expected ';' or a new line but found 'é'",\
        "hint":"a variable needs no declaration: write x = 5","range":{"start":{"line":1,"column":"""),
        result.out());
    assertEquals(
        List.of("assignment-as-condition", "argument-count", "undefined-name"),
        Pattern.compile("\"code\":\"([\\w-]+)")
            .matcher(result.out())
            .results()
            .map(code -> code.group(1))
            .toList());
    assertTrue(
        result
            .out()
            .contains(
                "\"range\":{\"start\":{\"line\":2,\"column\":5},\"end\":{\"line\":2,\"column\":15}}"),
        result.out());
  }

  @Test
  void importsAreFollowedOnce(@TempDir Path root) throws IOException {
    Path main = Pbc.write(root.resolve("main.primi"), "import('lib/a.fi'); import('gone.primi')");
    Pbc.write(root.resolve("lib/a.fi"), "import(\"../main.primi\")\nimport(\"b.mphp\")\nlen(1, 2)");
    Pbc.write(root.resolve("lib/b.mphp"), "echo 1 +;");
    Pbc.Result result = Pbc.pbc("check", main);
    result.assertFailed(3, "b.mphp:1:9: error: expected an expression");
    assertEquals(
        List.of(
            "cannot import 'gone.primi': no such file", "'len' takes 1 argument, but is given 2"),
        result
            .err()
            .lines()
            .filter(line -> line.contains("warning: "))
            .map(line -> line.split("warning: ", 2)[1])
            .toList());
  }
}
