package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.launcher.Shell.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked outside the checkout. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT extends LauncherContract {
  private static final String NAME = "pbc-" + System.getProperty("pbc.version");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern COPYRIGHT = Pattern.compile("Copyright (\\([cC]\\) )?\\d{4}");
  private static final Pattern LICENCE =
      Pattern.compile("TERMS AND CONDITIONS FOR USE|Redistributions in binary form|hereby granted");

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
  void everyClassInTheJarIsOursOrHasItsNotice() throws IOException {
    Map<String, String> sections = new HashMap<>();
    Set<String> inside = new TreeSet<>();
    try (ZipFile jar = new ZipFile(home().resolve("lib/pbc.jar").toFile())) {
      ZipEntry entry = jar.getEntry("META-INF/THIRD-PARTY-NOTICES.txt");
      String notices = new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(notices, Files.readString(home().resolve("THIRD-PARTY-NOTICES.txt")));
      assertTrue(notices.contains("Unicode, Inc."), "the Unicode table has no notice");
      for (String section : notices.split("(?m)^={80}\n(?=\\S+:\\S+:\\S+\n)", -1)) {
        if (!section.isEmpty()) {
          sections.put(section.split(":", -1)[1], section);
        }
      }
      jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .filter(name -> !name.startsWith("dev/pbc/") || name.contains("/shaded/"))
          .forEach(name -> inside.add(libraryOf(name)));
    }
    assertEquals(inside, new TreeSet<>(sections.keySet()));
    sections.forEach(
        (library, text) -> {
          assertTrue(COPYRIGHT.matcher(text).find(), library + " has no copyright line");
          assertTrue(LICENCE.matcher(text).find(), library + " has no licence text");
        });
    assertTrue(sections.get("asm").contains("Copyright (c) 2000-2011 INRIA, France Telecom"));
  }

  /** The artifact id of the jar, on the class path of the tests, that a class was taken from. */
  private static String libraryOf(String classFile) {
    String original =
        classFile
            .replace("dev/pbc/vm/shaded/", "org/objectweb/")
            .replace("dev/pbc/runtime/shaded/", "it/unimi/dsi/");
    String location = String.valueOf(ClassLoader.getSystemResource(original));
    Matcher artifact = Pattern.compile("/([^/]+)/[^/]+/[^/]+\\.jar!").matcher(location);
    assertTrue(artifact.find(), classFile);
    return artifact.group(1);
  }

  @Test
  void everyLinkOfEveryPageLeadsSomewhereInTheArchive() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Files.walk(home())) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }
    List<String> broken = new ArrayList<>();
    int links = 0;
    for (Path page : pages) {
      Matcher link = LINK.matcher(prose(page).replaceAll("`[^`\n]*`", ""));
      for (; link.find(); links++) {
        String file = link.group(1);
        Path target = file.isEmpty() ? page : page.resolveSibling(file).normalize();
        if (!target.startsWith(home())
            || !Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(home().relativize(page) + ": " + link.group());
        }
      }
    }
    assertEquals(List.of(), broken);
    assertTrue(links > 20, links + " links");
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }

  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
        .map(heading -> heading.strip().replace(' ', '-'))
        .toList();
  }

  @Test
  void theReadmeIsTheArchivesOwnAndItsHostRuns() throws Exception {
    String readme = Files.readString(home().resolve("README.md"));
    assertTrue(readme.contains("`JAVA_HOME`") && readme.contains("`PBC_JAVA_OPTS`"));
    String command =
        readme.lines().filter(line -> line.startsWith("java ")).findAny().orElseThrow();
    Outcome outcome =
        shell.run(
            "sh",
            "-c",
            "cd \"$0\" && LC_ALL=C.UTF-8 \"$JAVA_HOME\"/bin/" + command,
            home().toString());
    assertEquals(0, outcome.exit(), outcome.err());
  }

  @Test
  void theWindowsLauncherHasWindowsLineEnds() throws IOException {
    assertTrue(Files.readString(home().resolve("bin/pbc.cmd")).startsWith("@echo off\r\n"));
  }

  private static List<Path> archivesIn(Path cache) throws IOException {
    try (Stream<Path> files = Files.walk(cache)) {
      return files.filter(file -> file.endsWith("classes.jsa")).toList();
    }
  }

  @Test
  void theFirstRunMakesAClassArchiveAndAnUpgradeReplacesIt() throws Exception {
    Path cache = folder.resolve("my cache");
    // With -Xshare:on the JVM refuses to start on an archive that does not fit.
    Map<String, String> variables =
        Map.of(
            "XDG_CACHE_HOME",
            cache.toString(),
            "PBC_JAVA_OPTS",
            "-Xshare:on -Xlog:class+path:file=loaded");
    assertEquals(GREETING, shell.start(variables, "", "./pbc", SCRIPT).await());
    assertTrue(Files.readString(folder.resolve("loaded")).contains("pbc.jar"), "not our archive");
    List<Path> first = archivesIn(cache);
    assertEquals(GREETING, shell.start(variables, "", "./pbc", SCRIPT).await());
    assertEquals(first, archivesIn(cache));

    // The archive now seems to be of a jar with the same path and time, but other contents.
    Path stamp = first.get(0).resolveSibling("jar.stamp");
    FileTime built = Files.getLastModifiedTime(stamp);
    Files.writeString(stamp, Files.readAllLines(stamp).get(0) + "\n1 1\n");
    Files.setLastModifiedTime(stamp, built);
    assertEquals(GREETING, shell.start(variables, "", "./pbc", SCRIPT).await());
    assertEquals(1, archivesIn(cache).size());
    assertNotEquals(first, archivesIn(cache));
    Files.delete(archivesIn(cache).get(0).resolveSibling("java"));
  }

  @Test
  void runsWithoutACacheAndWhileAnotherRunHoldsIt() throws Exception {
    assertEquals(GREETING, greetWith("XDG_CACHE_HOME", "/dev/null"));
    assertEquals(
        GREETING,
        shell.start(Map.of("XDG_CACHE_HOME", "", "HOME", ""), "", "./pbc", SCRIPT).await());
    Path cache = Files.createDirectories(folder.resolve("cache/pbc"));
    Files.createSymbolicLink(cache.resolve("lock"), Path.of("" + ProcessHandle.current().pid()));
    assertEquals(GREETING, greetWith("XDG_CACHE_HOME", cache.getParent().toString()));
    assertEquals(List.of(), archivesIn(cache));
  }

  @Test
  void theExamplesComeAlong() throws Exception {
    Outcome outcome = shell.run("./pbc", home().resolve("examples/primi/pricing.primi").toString());
    assertEquals(0, outcome.exit(), outcome.err());
  }
}
