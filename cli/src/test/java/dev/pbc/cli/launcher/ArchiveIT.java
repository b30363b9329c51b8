package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.launcher.Shell.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked outside the checkout. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT extends LauncherContract {
  private static final String NAME = "pbc-" + System.getProperty("pbc.version");

  @TempDir static Path temporary;

  private static Path home() {
    return temporary.resolve("outils d'été").resolve(NAME);
  }

  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Path.of("target", NAME + ".tar.gz").toAbsolutePath();
    Shell shell = new Shell(Files.createDirectory(home().getParent()));
    assertEquals(Outcome.printed(""), shell.run("tar", "-xzf", archive.toString()));
  }

  @Override
  Path launcher() {
    return home().resolve("bin/pbc");
  }

  @Test
  void theJarIsUnderFourMegabytes() throws IOException {
    long size = Files.size(home().resolve("lib/pbc.jar"));
    assertTrue(size < 4_000_000, size + " bytes");
  }

  @Test
  void theWindowsLauncherHasWindowsLineEnds() throws IOException {
    assertTrue(Files.readString(home().resolve("bin/pbc.cmd")).startsWith("@echo off\r\n"));
  }

  @Test
  void theExamplesComeAlong() throws Exception {
    Outcome outcome = shell.run("./pbc", home().resolve("examples/primi/pricing.primi").toString());
    assertEquals(0, outcome.exit(), outcome.err());
  }
}
