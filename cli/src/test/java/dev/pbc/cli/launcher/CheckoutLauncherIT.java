package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.launcher.Shell.Outcome;
import dev.pbc.cli.launcher.Shell.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/pbc} in a fresh copy of the sources. The tests share one build, hence their order. */
@DisabledOnOs(OS.WINDOWS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CheckoutLauncherIT extends LauncherContract {
  private static final String NOTICE =
      "pbc: building (on first use, and after the sources change)...\n";

  @TempDir static Path temporary;

  private static Path checkout() {
    return temporary.resolve("dépôt local");
  }

  @BeforeAll
  static void copyTheSources() throws IOException {
    for (String part :
        List.of("pom.xml", ".mvn/jvm.config", "bin", "examples/pom.xml", "benchmarks/pom.xml")) {
      copy(part);
    }
    for (String module : List.of(".mvn/packaging", "runtime", "compiler", "vm", "cli")) {
      copy(module + "/pom.xml");
      copy(module + "/src/main");
    }
  }

  private static void copy(String part) throws IOException {
    Path root = Path.of("..");
    try (Stream<Path> files = Files.walk(root.resolve(part))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = checkout().resolve(root.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  @Override
  Path launcher() {
    return checkout().resolve("bin/pbc");
  }

  @Test
  @Order(Integer.MIN_VALUE)
  void twoFirstUsesAtOnceBuildOnceAndKeepTheirInput() throws Exception {
    Running first = shell.start(Map.of(), "print(1);", "./pbc", "run", "--lang=primi", "-");
    Running second = shell.start(Map.of(), "print(2);", "./pbc", "run", "--lang=primi", "-");
    Outcome one = first.await();
    Outcome two = second.await();
    assertEquals(NOTICE, one.err() + two.err());
    assertEquals("1\n2\n", one.out() + two.out());
  }

  @Test
  void theClassArchiveFitsTheJvm() throws Exception {
    // With -Xshare:on the JVM refuses to start on an archive that does not fit.
    Outcome outcome = greetWith("PBC_JAVA_OPTS", "-Xshare:on -XX:+PrintCommandLineFlags");
    assertEquals(0, outcome.exit(), outcome.toString());
    assertTrue(outcome.out().contains("classes.jsa"), outcome.out());
  }

  @Test
  void anArchiveThatDoesNotFitIsPassedOverInSilence() throws Exception {
    assertEquals(GREETING, greetWith("PBC_JAVA_OPTS", "-XX:-UseCompressedOops"));
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aChangedSourceIsBuiltEvenPastTheLockOfADeadProcess() throws Exception {
    String deadProcess = shell.run("sh", "-c", "echo $$").out().strip();
    Files.createSymbolicLink(checkout().resolve("target/launcher/lock"), Path.of(deadProcess));
    Files.writeString(checkout().resolve("runtime/src/main/java/Broken.java"), "not Java");

    Outcome outcome = shell.run("./pbc", "run", SCRIPT);

    assertEquals(127, outcome.exit());
    assertEquals("", outcome.out());
    assertTrue(
        outcome.err().startsWith(NOTICE) && outcome.err().contains("Broken.java"), outcome.err());
  }
}
