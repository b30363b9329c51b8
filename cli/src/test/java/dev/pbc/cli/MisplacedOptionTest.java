package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MisplacedOptionTest {
  @TempDir Path folder;

  private static void assertWarned(Pbc.Result result, String word) {
    result.assertFailed(0, "pbc: warning: '" + word + "' has no effect");
    assertEquals(1, result.err().lines().filter(line -> line.contains("warning")).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--sandbox", "--max-steps=5", "--json", "--help", "-e", "-e1", "-hV"})
  void anOptionAfterTheFileIsReportedAndNotApplied(String word) throws IOException {
    Path script = write(folder.resolve("loop.primi"), "for (i in 1..99) { }\nprint(\"args\")");
    Pbc.Result result = pbc(script, "first", word);
    assertEquals("args\n", result.out());
    assertWarned(result, word);
    assertEquals(result, pbc("run", "--seed=1", script, "first", word));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sandbox", "--sandboxes", "--runs", "-5", "-", "--", "-hx"})
  void otherWordsPassInSilence(String word) throws IOException {
    assertEquals("", pbc(write(folder.resolve("a.primi"), "1"), word).output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "primi | function f() { return args }",
        "primi-classic | function f() { return args; }",
        "firic | func f() { return args }",
        "boomerang | f = func: args;",
        "miniphp | function f() { return $args; }",
        "miniphp | $f = fn() => $args;"
      })
  void onlyAScriptThatNeverUsesArgsIsWarned(String language, String reader) {
    assertEquals("", piped(reader, "--lang", language, "-", "--sandbox").output());
    assertWarned(piped("1;", "--lang", language, "-", "--sandbox"), "--sandbox");
  }

  @Test
  void coversCompiledFilesCodeAndBench() throws IOException {
    Path script = write(folder.resolve("a.primi"), "1");
    pbc("compile", "--strip", script).output();
    assertWarned(pbc(folder.resolve("a.pbc"), "--sandbox"), "--sandbox");
    assertWarned(pbc("-e", "1", "word", "--stats"), "--stats");
    assertWarned(pbc("bench", "--warmup=1ms", "--runs=1", script, "--stats", "--runs"), "--runs");
  }
}
