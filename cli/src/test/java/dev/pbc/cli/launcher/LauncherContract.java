package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.launcher.Shell.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What both sh launchers promise. Every call goes through two symbolic links, from elsewhere. */
abstract class LauncherContract {
  static final String SCRIPT = "mon café.primi";
  static final Outcome GREETING = Outcome.printed("héllo\n");
  static final List<String> VARIABLES =
      List.of("PBC_JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS");
  private static final String OUR_YOUNG_SIZE = String.valueOf(32 << 20);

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

  /** JUnit would warn of a link that leads out of the folder that it cleans. */
  @AfterEach
  void unlinkTheLauncher() throws IOException {
    Files.delete(folder.resolve("pbc"));
    Files.delete(folder.resolve("my links/absolute"));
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

  /**
   * Every way of giving flags: each variable, in quotes or not, and each kind of file it can name.
   */
  static Stream<Way> ways() {
    List<Way> ways = new ArrayList<>();
    for (String variable : VARIABLES) {
      ways.add(new Way(variable, Form.PLAIN));
      ways.add(new Way(variable, Form.QUOTED));
      ways.add(new Way(variable, Form.OPTIONS_FILE));
      ways.add(new Way(variable, Form.FLAGS_FILE));
    }
    for (String variable : List.of("PBC_JAVA_OPTS", "JDK_JAVA_OPTIONS")) {
      ways.add(new Way(variable, Form.ARGUMENT_FILE));
      ways.add(new Way(variable, Form.FILE_IN_A_FILE));
    }
    return ways.stream();
  }

  enum Form {
    PLAIN,
    QUOTED,
    ARGUMENT_FILE,
    OPTIONS_FILE,
    FLAGS_FILE,
    FILE_IN_A_FILE
  }

  record Way(String variable, Form form) {}

  @ParameterizedTest
  @MethodSource("ways")
  void eachOfOurFlagsGivesWay(Way way) throws Exception {
    Map<String, String> flags =
        flagsWith(
            way.variable(),
            write(way.form(), "-XX:+UseParallelGC", "-XX:+UsePerfData", "-XX:C1MaxInlineSize=33"));
    assertEquals("true", flags.get("UseParallelGC"));
    assertEquals("true", flags.get("UsePerfData"));
    assertEquals("33", flags.get("C1MaxInlineSize"));
    assertNotEquals(OUR_YOUNG_SIZE, flags.get("MaxNewSize"));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FILE_IN_A_FILE")
  void otherFlagsLeaveOursInPlace(Form form) throws Exception {
    Map<String, String> flags = flagsWith("PBC_JAVA_OPTS", write(form, "-XX:MaxHeapSize=512m"));
    assertEquals("536870912", flags.get("MaxHeapSize"));
    assertEquals(OUR_YOUNG_SIZE, flags.get("MaxNewSize"));
    assertEquals("true", flags.get("UseSerialGC"));
    assertEquals("false", flags.get("UsePerfData"));
    assertEquals("20", flags.get("C1MaxInlineSize"));
  }

  @ParameterizedTest
  @CsvSource({
    "-Xmn64m, MaxNewSize, 67108864",
    "-XX:MaxNewSize=64m, MaxNewSize, 67108864",
    "-Xmx256m -XX:NewRatio=1, MaxNewSize, 134217728",
    "-XX:-UseTransparentHugePages, UseTransparentHugePages, false",
    "-XX:+UseLargePages, UseTransparentHugePages, false",
    "-XX:+UseG1GC, UseG1GC, true",
    "-XX:+Use\"G1\"GC, UseG1GC, true",
    "-XX:+UseZGC, UseZGC, true",
    "-XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC, UseEpsilonGC, true",
    "-XX:+AggressiveHeap -Xms256m -Xmx256m -Xmn64m, UseParallelGC, true",
    "-XX:-UseG1GC, UseSerialGC, true",
    "-XX:SharedArchiveFile=mine.jsa, SharedArchiveFile, mine.jsa"
  })
  void flagsThatTheJvmReadsBeforeOursWin(String given, String flag, String value) throws Exception {
    assertEquals(value, flagsWith("JAVA_TOOL_OPTIONS", given).get(flag));
  }

  @Test
  void aCollectorInAPipeWins() throws Exception {
    Outcome outcome =
        shell.run(
            "sh", "-c", "echo -XX:+UseG1GC | PBC_JAVA_OPTS=@/dev/stdin ./pbc run \"$0\"", SCRIPT);
    assertEquals(GREETING, outcome);
  }

  @ParameterizedTest
  @FieldSource("VARIABLES")
  void theUsersLogIsWrittenAndWarningsStayOffStandardOutput(String variable) throws Exception {
    // The JVM warns in its log that the young generation does not fit the heap.
    String flags = "-XX:+UseSerialGC -Xmx64m -XX:MaxNewSize=128m '-Xlog:gc*:file=gc log.txt'";
    assertEquals(GREETING.out(), greetWith(variable, flags).out());
    assertTrue(Files.readString(folder.resolve("gc log.txt")).contains("Using Serial"));
  }

  @Test
  void theLogsOfAllVariablesAreWrittenTogether() throws Exception {
    Map<String, String> variables = new HashMap<>();
    VARIABLES.forEach(name -> variables.put(name, "-Xlog:gc:file=" + name));
    assertEquals(GREETING.out(), shell.start(variables, "", "./pbc", "run", SCRIPT).await().out());
    for (String name : VARIABLES) {
      assertTrue(Files.readString(folder.resolve(name)).contains("Using Serial"), name);
    }
  }

  @Test
  void quotesGroupWordsAndNothingIsExpanded() throws Exception {
    String flags = "-Da=\"x  y\"\n'-Db=say \"hi\"'\t-Dc=$HOME;`id`\\* -XshowSettings:properties";
    Outcome outcome = greetWith("PBC_JAVA_OPTS", flags);
    assertEquals(GREETING.out(), outcome.out());
    for (String property : List.of("a = x  y", "b = say \"hi\"", "c = $HOME;`id`\\*")) {
      assertTrue(outcome.err().contains(" " + property + "\n"), outcome.err());
    }
  }

  @Test
  void explainsAnOpenQuote() throws Exception {
    assertEquals(
        new Outcome(127, "", "pbc: error: PBC_JAVA_OPTS has a quote that is not closed\n"),
        greetWith("PBC_JAVA_OPTS", "-Da='x y"));
  }

  /** The value of a variable that gives the flags in that form. */
  private String write(Form form, String... flags) throws IOException {
    String lines = String.join("\n", flags);
    return switch (form) {
      case PLAIN -> String.join(" ", flags);
      case QUOTED -> "\"" + String.join("\" \"", flags) + "\"";
      case ARGUMENT_FILE -> "@" + file("my arguments", "# Don't use -XX:+UseZGC.\n" + lines);
      case OPTIONS_FILE -> "-XX:VMOptionsFile=" + file("my options", lines);
      case FLAGS_FILE -> "-XX:Flags=" + file("my flags", lines.replace("-XX:", ""));
      case FILE_IN_A_FILE -> "@" + file("outer", write(Form.FLAGS_FILE, flags));
    };
  }

  private String file(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return "'" + name + "'";
  }

  /** The value that each flag of the JVM ends up with, in a run that must succeed. */
  private Map<String, String> flagsWith(String variable, String value) throws Exception {
    Outcome outcome = greetWith(variable, value + " -XX:+PrintFlagsFinal");
    assertTrue(outcome.exit() == 0 && outcome.out().endsWith(GREETING.out()), outcome.toString());
    return Pattern.compile("(\\w+) += (\\S*)")
        .matcher(outcome.out())
        .results()
        .collect(Collectors.toMap(flag -> flag.group(1), flag -> flag.group(2)));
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
