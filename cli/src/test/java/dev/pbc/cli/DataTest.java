package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.lib.json.JsonReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataTest {
  @TempDir Path folder;

  private static Pbc.Result echo(String json) {
    return pbc("--var", "x=" + json, "--json", "-e", "x");
  }

  @ParameterizedTest
  @CsvSource({"primi, x", "primi-classic, x;", "firic, x", "boomerang, x;", "miniphp, $x"})
  void jsonGoesThroughEveryLanguage(String language, String code) {
    String json =
        "{\"a\":[1,-2.5,true,\"é😀\\n\"],\"b\":{\"c\":9223372036854775807},\"d\":[],\"tags\":{},\"m\":{\"0\":\"a\"}}";
    assertEquals(
        json + "\n", pbc("--lang", language, "--var", "x=" + json, "--json", "-e", code).output());
  }

  @Test
  void readsFilesAndStandardInput() throws IOException {
    Path file =
        Files.writeString(folder.resolve("x.json"), "\uFEFF[1,\r\n2]", StandardCharsets.UTF_16LE);
    assertEquals("[1,2]\n", echo("@" + file).output());
    assertEquals("null\n", piped("null", "--var", "x=@-", "--json", "-e", "x").output());
    echo("@" + folder.resolve("no.json")).assertOneLine(5, "no.json: error: cannot read: no such");
    echo("@" + write(file, "[1,\n 2 3]")).assertOneLine(5, "x.json:2:4: error: invalid JSON");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``                    | there is no value",
        "hello                 | 'hello' is no value; a string needs double quotes",
        "[1, 2                 | the text ends before the value does",
        "[1,]                  | a comma cannot come before ']'",
        "[1}                   | expected ',' or ']' but found '}'",
        "1 2                   | more text after the value",
        "{} x                  | more text after the value",
        "{'a':1}               | plain double quotes",
        "“a”                   | typographic",
        "[1,\u00A02]           | U+00A0",
        "[1] // no             | more text after the value",
        "[/* no */]            | comments are not allowed",
        "NaN                   | NaN and Infinity are not allowed",
        "[007]                 | leading zeros",
        "1e999                 | too large for a double",
        "9223372036854775808   | does not fit in 64 bits",
        "{\"a\":1,\"a\":2}     | 1:8: error: the key \"a\" occurs twice",
        "\"\\ud800\"           | half of a surrogate pair"
      })
  void refusesBadJsonInPlainWords(String json, String message) {
    Pbc.Result result = echo(json);
    result.assertOneLine(2, message);
    assertFalse(result.err().matches("(?s).*(Feature|Source:|code \\d).*"), result.err());
  }

  @Test
  void limitsTheDepthOfJson() {
    String deepest = "[".repeat(JsonReader.MAX_DEPTH) + "]".repeat(JsonReader.MAX_DEPTH);
    assertEquals(deepest + "\n", echo(deepest).output());
    echo("[" + deepest + "]").assertOneLine(2, "nested more than");
  }

  @Test
  void writesNumbersWithTheirShortestDigits() {
    assertEquals("[3,0.1,2.0E23]\n", echo("[3.0,0.10,2e23]").output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "miniphp | ['a' => [1, NAN]]      | result.a[1] is NaN",
        "miniphp | [fn() => 1]            | result[0] is a function",
        "firic   | ({1: 2, \"1\": 3})    | two keys that are both \"1\"",
        "firic   | 'var a = []\na.insert(a)\na' | contains itself"
      })
  void printsNoJsonThatWouldBeWrong(String language, String code, String message) {
    Pbc.Result result = pbc("--lang", language, "--json", "-e", code);
    result.assertOneLine(1, message);
    assertEquals("", result.out());
  }

  @Test
  void resultsCountAsOutput() {
    pbc("--max-output=10", "--json", "-e", "1..20").assertFailed(4, "output limit");
    pbc("--max-output=10", "--vars", "-e", "x = 1..20").assertFailed(4, "output limit");
  }

  @Test
  void printsVariablesOnLinesOfTheirOwn() {
    String code = "function f() {}\n$total = $n * 2; $name = 'a'; echo 'hi'; $total + 1";
    assertEquals(
        "hi\ntotal = 6\nname = 'a'\nn = 3\n".lines().sorted().toList(),
        pbc("--lang=miniphp", "--var=$n=3", "--vars", "-e", code)
            .output()
            .lines()
            .sorted()
            .toList());
    assertEquals(
        "{\"result\":2,\"variables\":{\"x\":1}}\n",
        pbc("--vars", "--json", "-e", "x = 1\nx + 1").output());
  }

  @ParameterizedTest
  @CsvSource({"--vars", "--json"})
  void allThatIsPrintedAfterARunSharesOneBudget(String option) {
    String script = "s = 'x' * 400000; a = s; b = s; c = s; d = s; [s, s, s, s]";
    Pbc.Result result = pbc(option, "--max-alloc=1m", "-e", script);
    result.assertOneLine(4, "memory limit of 1048576 bytes exceeded");
    assertEquals("", result.out());
    pbc(option, "--max-output=1m", "-e", script).assertOneLine(4, "output limit");
  }

  @Test
  void theEchoAtThePromptIsOutputToo() {
    Pbc.Result result = piped("'x' * 2000\n7\n", "repl", "--max-output=1k");
    assertEquals("7\n", result.out());
    assertTrue(result.err().contains("output limit"), result.err());
  }

  @Test
  void longMessagesAndKeysAreCutShort() {
    Pbc.Result thrown =
        pbc("--lang=miniphp", "-e", "throw new Exception(str_repeat('x', 1000000));");
    thrown.assertFailed(1, "xxx...");
    Pbc.Result key = pbc("--json", "-e", "m = []; m['k' * 1000000] = abs; m");
    key.assertOneLine(1, "kkk... is a function");
    assertTrue(thrown.err().length() + key.err().length() < 11_000);
  }

  @Test
  void theBytesOfARunIncludeItsVariables() {
    String[] words = {"--var", "x=\"" + "x".repeat(100_000) + "\"", "--stats", "-e", "x"};
    assertTrue(
        pbc((Object[]) words).err().matches("steps: \\d+\nbytes: 100\\d{3}\nheld: 100\\d{3}\n"));
  }

  @Test
  void decimalModeKeepsMoneyExactFromInputToOutput() throws IOException {
    String prices = "x=[19.90,12345678901234567890.10]";
    String doubled = "[39.80,24691357802469135780.20]\n";
    String code = "x.map(n => n * 2)";
    assertEquals(doubled, pbc("--decimal", "--var", prices, "--json", "-e", code).output());
    assertEquals(
        doubled, pbc("--var", prices, "--json", "-e", "// numbers: decimal\n" + code).output());
    Path script = write(folder.resolve("rule.primi"), code);
    Path compiled = folder.resolve("rule.pbc");
    pbc("compile", "--decimal", script).output();
    assertEquals(doubled, pbc("--var", prices, "--json", compiled).output());
    assertTrue(pbc("disasm", compiled).output().contains("numbers   decimal"));
    pbc("compile", script).output();
    pbc("--decimal", compiled).assertOneLine(2, "compiled without --decimal");
  }

  @Test
  void everyCommandTakesDecimal() throws IOException {
    Path vast = write(folder.resolve("vast.primi"), "1e400");
    pbc("check", vast).assertFailed(3, "Number overflow");
    pbc("check", "--decimal", vast).output();
    assertEquals(
        0, pbc("bench", "--decimal", "--tier=auto", "--warmup=1ms", "--runs=1", vast).status());
    Path main = write(folder.resolve("main.primi"), "import('vast.primi')");
    pbc("--decimal", main).output();
    assertEquals("1999\n", piped("floor(19.99 * 100)", "--decimal").output());
    assertEquals("1999\n", piped("// numbers: decimal\nfloor(19.99 * 100)", "repl").output());
    assertTrue(
        piped("x = 1\n// numbers: decimal\n", "repl")
            .err()
            .contains("start the prompt with --decimal"));
  }
}
