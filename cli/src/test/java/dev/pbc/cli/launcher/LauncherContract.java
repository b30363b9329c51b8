package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.launcher.Shell.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What both sh launchers promise. Every call goes through two symbolic links, from elsewhere. */
abstract class LauncherContract {
  static final String SCRIPT = "mon café.primi";
  static final Outcome GREETING = Outcome.printed("héllo\n");

  @TempDir Path folder;
  Shell shell;

  abstract Path launcher();

  @BeforeEach
  void linkTheLauncher() throws IOException {
    Path links = Files.createDirectory(folder.resolve("my links"));
    Files.createSymbolicLink(links.resolve("absolute"), launcher());
    Files.createSymbolicLink(folder.resolve("pbc"), Path.of("my links/absolute"));
    Files.writeString(folder.resolve(SCRIPT), "print(\"héllo\");");
    shell = new Shell(folder);
  }

  @Test
  void runsSourceAndCompiledFilesWithAccentsInTheirNames() throws Exception {
    assertEquals(GREETING, shell.run("./pbc", "run", SCRIPT));
    assertEquals(0, shell.run("./pbc", "compile", SCRIPT, "-o", "thé.pbc").exit());
    assertEquals(GREETING, shell.run("./pbc", "run", "thé.pbc"));
  }

  @Test
  void passesArgumentsUntouched() throws Exception {
    Files.writeString(
        folder.resolve("echo.primi"), "for (a in args) { print(\"<\" + a + \">\"); }");
    assertEquals(
        Outcome.printed("<a b>\n<>\n<*>\n<é>\n"),
        shell.run("./pbc", "run", "echo.primi", "a b", "", "*", "é"));
  }

  @Test
  void passesTheExitCodeOn() throws Exception {
    assertEquals(5, shell.run("./pbc", "run", "missing.primi").exit());
  }

  @Test
  void theJarKeepsWhatJsonAndTheReplNeed() throws Exception {
    assertEquals(
        Outcome.printed("42\n"),
        shell.run("./pbc", "run", "--var", "n=[6]", "--json", "-e", "n[0] * 7"));
    Outcome repl = shell.start(Map.of(), "6 * 7\n", "./pbc", "repl").await();
    assertTrue(repl.exit() == 0 && repl.out().contains("42"), repl.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xmx32m", "-XX:+UseG1GC -Xmx128m", "-XX:+UseParallelGC"})
  void userFlagsWin(String flags) throws Exception {
    assertEquals(GREETING, greetWith("PBC_JAVA_OPTS", flags));
    String chosen = greetWith("PBC_JAVA_OPTS", flags + " -XX:+PrintCommandLineFlags").out();
    assertEquals(!flags.contains("GC"), chosen.contains("-XX:+UseSerialGC"), chosen);
  }

  @Test
  void explainsAWrongJavaHome() throws Exception {
    assertEquals(
        new Outcome(127, "", "pbc: error: JAVA_HOME is nowhere, which has no bin/java\n"),
        greetWith("JAVA_HOME", "nowhere"));
  }

  Outcome greetWith(String variable, String value) throws IOException, InterruptedException {
    return shell.start(Map.of(variable, value), "", "./pbc", "run", SCRIPT).await();
  }
}
