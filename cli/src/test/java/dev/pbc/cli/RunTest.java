package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.primi | print(args[1])",
        "a.PRIMI | '#!/usr/bin/env pbc\n// A comment.\n// lang: primi-classic\necho args[1];'",
        "a.fi    | print(args[1])",
        "a.bng   | print <- (args @ 1,);",
        "a.mphp  | echo $args[1];"
      })
  void choosesTheLanguageAndPassesArguments(String name, String code) throws IOException {
    Path script = write(folder.resolve(name), code);
    String output = pbc(script, "--", "--json").output();
    assertEquals("--json", output.strip().replace("\"", ""));
    assertEquals(output, pbc("run", "--tier", "jvm", script, "--", "--json").output());
    assertEquals(output, pbc("run", "--seed=1", script, "--", "--json").output());
  }

  @Test
  void runsCodeFromTheCommandLineAndFromStandardInput() {
    assertEquals("@a\n", pbc("-e", "print(args[0])", "@a").output());
    assertEquals("é\n", piped("print(args[0])", "--lang=firic", "-", "é").output());
  }

  @Test
  void reportsPositionExcerptHintAndCalls() {
    Pbc.Result result = pbc("-e", "total = 1\nfunction f() {\n\treturn totl\n}\nprint(1)\nf()");
    assertEquals(
        new Pbc.Result(
            1,
            "1\n",
            """
        <command line>:3:9: error: Undefined variable 'totl'
            \treturn totl
            \t       ^^^^
        hint: did you mean 'total'?
          at f (<command line>:3:9)
          at <top level> (<command line>:6:1)
        """),
        result);
  }

  @Test
  void foldsTheRoundsOfARecursion() {
    String code = "function a() { return b() + 1 }\nfunction b() { return a() + 1 }\na()";
    Pbc.Result result = pbc("--max-depth=20", "-e", code);
    result.assertFailed(4, "  ... the 2 calls above 9 more times\n  at <top level>");
  }

  @Test
  void recursesDeeplyByDefault() {
    String code =
        "function f(n) { if (n == 0) { return 0 }\nreturn f(n - 1) + 1 }\nprint(f(100000))";
    assertEquals("100000\n", pbc("-e", code).output());
  }

  @ParameterizedTest
  @CsvSource({
    "--max-steps=1000, step limit of 1000 steps",
    "--max-alloc=64k, memory limit of 65536 bytes",
    "--max-output=1K, output limit of 1024 bytes",
    "--timeout=0.02s, time limit of 20 ms",
    "--sandbox, output limit of 1048576 bytes"
  })
  void stopsAtALimit(String option, String message) {
    String code =
        "while (true) { try { $a = [1]; echo '0123456789abcdef'; } catch (Throwable $e) {} }";
    pbc("--lang=miniphp", option, "-e", code).assertFailed(4, message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--max-memory=64k", "--sandbox"})
  void garbageDoesNotCountAsMemory(String option) {
    String garbage = "for (i in 1..9000) { s = 'x' * 10000 }; print('done')";
    assertEquals("done\n", pbc(option, "-e", garbage).output());
    pbc(option, "-e", "a = []; while (true) { a[] = 'x' * 10000 }").assertFailed(4, "memory limit");
    pbc(option, "--max-alloc=1m", "-e", garbage).assertFailed(4, "memory limit of 1048576 bytes");
  }

  @Test
  void raisingTheAllocationLimitOfASandboxLetsARunHoldAsMuch() {
    String code = "s = 'x' * 70000000";
    pbc("--sandbox", "-e", code).assertFailed(4, "memory limit");
    assertEquals("", pbc("--sandbox", "--max-alloc=1g", "-e", code).output());
  }

  @Test
  void aLimitOverridesTheSandbox() {
    pbc("--max-steps=5", "--sandbox", "-e", "while (true) {}").assertFailed(4, "of 5 steps");
  }

  @Test
  void theTimeoutEndsAWaitForInput() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      Pbc pbc = new Pbc();
      pbc.in = new PipedInputStream(silent);
      pbc.run("--lang=boomerang", "--timeout=50ms", "-e", "input <- (\"?\",);")
          .assertFailed(4, "time limit");
    }
  }

  @Test
  void readsLinesWithAnyEnding() {
    String code = "(input <- (\"\",), input <- (\"\",), input <- (\"\",));";
    assertEquals(
        "[\"é\",\"b\",\"c\"]\n",
        piped("é\r\nb\rc", "--lang=boomerang", "--json", "-e", code).output());
  }

  @Test
  void statsAreTheSameInEveryTierAndUnderATrace() {
    String code = "s = \"\"\nfor (i in 1..9) { s = s + \"ab\" }";
    String stats = pbc("--stats", "--tier=interpreter", "-e", code).err();
    assertTrue(stats.matches("steps: [1-9]\\d*\nbytes: [1-9]\\d*\nheld: [1-9]\\d*\n"), stats);
    assertEquals(stats, pbc("--stats", "--tier=jvm", "-e", code).err());
    assertTrue(pbc("--stats", "--trace", "-e", code).err().endsWith(stats));
  }

  @Test
  void aSeedRepeatsTheRandomNumbers() {
    String code = "print(array_shuffle(1..20))";
    String first = pbc("--seed=1", "-e", code).output();
    assertEquals(first, pbc("--seed=1", "-e", code).output());
    assertNotEquals(first, pbc("--seed=2", "-e", code).output());
  }

  @Test
  void aClosedPipeEndsTheRunQuietlyEvenInsideTry() {
    Pbc pbc = new Pbc();
    pbc.out = failing(new IOException("Broken pipe"));
    String code = "while (true) { try { echo 1; } catch (Throwable $e) {} }";
    assertEquals("", pbc.run("--lang=miniphp", "-e", code).output());
  }

  @Test
  void aFullDiskIsAnError() {
    Pbc pbc = new Pbc();
    pbc.out = failing(new IOException("No space left on device"));
    pbc.run("-e", "print(1)").assertOneLine(5, "<stdout>: error: cannot write: no space left");
  }

  @Test
  void anInternalFaultGetsOneLine() {
    Pbc pbc = new Pbc();
    pbc.in =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            throw new IllegalStateException("two\nlines");
          }
        };
    pbc.run("-").assertOneLine(70, "pbc: error: internal fault");
  }

  private static OutputStream failing(IOException failure) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw failure;
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        throw failure;
      }
    };
  }

  @Test
  void outputComesBeforeTheErrorThatFollowsIt() {
    Pbc pbc = new Pbc();
    pbc.err = pbc.out;
    assertTrue(pbc.run("-e", "print(1)\nx").out().startsWith("1\n<command line>:2:1: error"));
  }

  @ParameterizedTest
  @CsvSource({
    "true, TERM, xterm, true",
    "true, NO_COLOR, 1, false",
    "true, TERM, dumb, false",
    "false, TERM, xterm, false"
  })
  void coloursOnlyWhereThatIsWelcome(
      boolean terminal, String name, String value, boolean coloured) {
    Pbc pbc = new Pbc();
    pbc.terminal = terminal;
    pbc.environment.put(name, value);
    assertEquals(coloured, pbc.run("-e", "x").err().contains("\033["));
    assertEquals(coloured, pbc.run("--help").out().contains("\033["));
  }
}
