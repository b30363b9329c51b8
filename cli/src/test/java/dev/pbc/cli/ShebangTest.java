package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShebangTest {
  private static final String LINE = "#!/usr/bin/env pbc\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          primi         | 42;~// lang: firic
          primi         | // lang: primi~42;
          primi-classic | // A tool.~~// lang: primi-classic~42;
          firic         | --lang:firic~42;
          boomerang     | # lang: boomerang~42;
          miniphp       | # lang: miniphp~42;
          miniphp       | <?php // lang: miniphp~42;
          miniphp       | /* lang: miniphp */ 42;
          miniphp       | <?php~/**~ * lang: miniphp~ */~42;
          """)
  void everyCommandFindsTheLanguage(String language, String code) throws IOException {
    Path script = write(folder.resolve("tool"), LINE + code.replace('~', '\n'));
    assertEquals("42\n", pbc("--json", script).output());
    assertEquals("", pbc("check", script).output());
    assertEquals(pbc("disasm", "--lang", language, script), pbc("disasm", script));
    assertEquals(0, pbc("bench", "--warmup=1ms", "--runs=1", "--tier=auto", script).status());
    pbc("compile", script).output();
    assertEquals("42\n", pbc("--lang", language, "--json", folder.resolve("tool.pbc")).output());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#!/usr/bin/env -S pbc --sandbox\n",
        "#!/usr/bin/env -Spbc\n",
        "#! /opt/bin/pbc\n",
        "\uFEFF#!/usr/bin/env pbc\r\n",
        "#!/usr/bin/env -S pbc --lang firic\n-- lang: boomerang\n",
        "#!/usr/bin/env -S pbc --lang=firic\n-- A tool.\n"
      })
  void theLineMayBeWrittenInManyWays(String start) throws IOException {
    assertEquals("1\n", pbc(write(folder.resolve("deploy.v2"), start + "print(1)")).output());
  }

  @Test
  void theLineIsFoundInAnyEncoding() throws IOException {
    Path script = folder.resolve("tool");
    Files.write(script, ("\uFEFF" + LINE + "print(1)").getBytes(UTF_16LE));
    assertEquals("1\n", pbc(script).output());
    Files.write(script, (LINE + "print(\"é\")").getBytes(ISO_8859_1));
    pbc(script).assertFailed(3, "windows-1252");
  }

  @Test
  void anUnknownLanguageIsAnErrorUnlessTheNameOrAnOptionDecides() throws IOException {
    String text = LINE + "// lang: ruby\nprint(1)";
    Path script = write(folder.resolve("tool"), text);
    pbc(script).assertOneLine(2, "tool:2: error: unknown language 'ruby': use one of primi, ");
    assertEquals("1\n", pbc("--lang=primi", script).output());
    assertEquals("1\n", pbc(write(folder.resolve("tool.primi"), text)).output());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "#!/bin/sh\n", "#!/opt/pbc/python\n", "\n#!/usr/bin/env pbc\n"})
  void otherFilesAreStillRefused(String start) throws IOException {
    pbc(write(folder.resolve("tool"), start + "print(1)")).assertOneLine(2, "unknown extension");
  }

  @Test
  void aDotInTheNameIsKeptInTheCompiledName() throws IOException {
    Path first = write(folder.resolve("deploy.v1"), LINE + "print(1)");
    pbc("compile", first, write(folder.resolve("deploy.v2"), LINE + "print(2)")).output();
    assertEquals("2\n", pbc(folder.resolve("deploy.v2.pbc")).output());
    pbc("compile", "--lang=primi", first).output();
    assertTrue(Files.exists(folder.resolve("deploy.pbc")));
  }

  @Test
  void noOutputReplacesSuchAScript() throws IOException {
    Path script = write(folder.resolve("tool"), LINE);
    Path other = write(folder.resolve("other.primi"), "1");
    pbc("compile", "-o", script, other).assertOneLine(2, "a script's name");
    pbc("--profile-stacks", script, other).assertOneLine(2, "a script's name");
    assertEquals(LINE, Files.readString(script));
  }
}
