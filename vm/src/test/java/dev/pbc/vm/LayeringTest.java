package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Which package may use which, read from the main sources of every module. */
class LayeringTest {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(//|/\\*|\\*).*");

  /** A type by its full name, in an import or anywhere else. */
  private static final Pattern TYPE = Pattern.compile("\\b(dev\\.pbc(?:\\.[a-z]\\w*)*)\\.[A-Z]");

  private static final Pattern LANGUAGE =
      Pattern.compile(
          "dev\\.pbc\\.(?:runtime|compiler)\\.lang\\.(primi|classic|firic|boomerang|miniphp)");

  /** The only files that name the languages' packages from outside. */
  private static final Set<String> REGISTRIES = Set.of("Languages.java", "FrontEnds.java");

  /** All that a front end may use of the compiler. */
  private static final Set<String> FRONT_END_KIT =
      Set.of("dev.pbc.compiler.syntax", "dev.pbc.compiler.lint", "dev.pbc.compiler.core");

  /**
   * The layers of the engine, lowest first. A package may use only the packages on earlier lines. A
   * star stands for each of the five languages.
   */
  private static final String LAYOUT =
      """
      runtime.bytecode
      runtime.bytecode.verify runtime.source
      runtime.error
      runtime.meter
      runtime.value
      runtime.lib runtime.lib.number runtime.lib.text runtime.lib.regex runtime.lib.time runtime.lib.collections
      runtime.lib.json
      runtime.lib.standard
      runtime.lang
      runtime.lang.*
      runtime
      runtime.bytecode.format
      compiler.syntax
      compiler.lint
      compiler.core vm.ops vm.host
      compiler.check compiler.resolve compiler.lang.* vm.machine
      compiler.emit vm.stack vm.register vm.embed
      compiler vm.jit.profile
      vm.jit.analysis vm.jit.support
      vm.jit.codegen
      vm.jit
      vm
      """;

  private static final List<Path> engineFiles = new ArrayList<>();

  private record Use(String file, String from, String to) {}

  private static List<Use> uses;

  @BeforeAll
  static void readSources() throws IOException {
    uses = new ArrayList<>();
    try (DirectoryStream<Path> modules = Files.newDirectoryStream(Path.of(".."))) {
      for (Path module : modules) {
        Path sources = module.resolve("src/main/java/dev");
        if (Files.isDirectory(sources)) {
          try (Stream<Path> files = Files.walk(sources)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
              read(file);
            }
          }
        }
      }
    }
    assertTrue(uses.contains(new Use("Loader.java", "dev.pbc.vm", "dev.pbc.vm.register")));
  }

  private static void read(Path file) throws IOException {
    String code = COMMENT.matcher(Files.readString(file)).replaceAll("");
    String from = PACKAGE.matcher(code).results().findFirst().orElseThrow().group(1);
    if (!from.matches("dev\\.pbc\\.(bench|examples).*")) {
      engineFiles.add(file);
    }
    TYPE.matcher(code)
        .results()
        .map(type -> new Use(file.getFileName().toString(), from, type.group(1)))
        .filter(use -> !use.to().equals(from))
        .distinct()
        .forEach(uses::add);
  }

  @Test
  void eachPackageUsesOnlyLowerLayers() {
    assertNone(
        uses.stream()
            .filter(
                use -> use.from().matches("dev\\.pbc\\.(runtime|compiler|vm)\\b(?!\\.jsr223).*"))
            .filter(use -> languageOf(use.from()).isEmpty() || languageOf(use.to()).isEmpty())
            .filter(use -> layerOf(use.to()) >= layerOf(use.from())));
  }

  private static int layerOf(String name) {
    String listed = name.replace("dev.pbc.", "");
    String language = languageOf(name);
    String wanted = language.isEmpty() ? listed : listed.replace(language, "*");
    List<String> layers = LAYOUT.lines().toList();
    return IntStream.range(0, layers.size())
        .filter(layer -> List.of(layers.get(layer).split(" ", -1)).contains(wanted))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " has no place in the layout"));
  }

  /**
   * The stack interpreter is the reference for the other tiers, so it must share no code of theirs.
   */
  @Test
  void theStackInterpreterAndTheEmbeddingKnowNoOtherTier() {
    assertNone(
        uses.stream()
            .filter(use -> use.from().matches(".*\\.vm\\.(stack|embed|jsr223)"))
            .filter(use -> use.to().matches(".*\\.vm\\.(stack|register|jit).*")));
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> seen = new HashSet<>();
    assertEquals(
        List.of(),
        engineFiles.stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> !name.equals("package-info.java") && !seen.add(name))
            .toList());
  }

  @Test
  void packagesFormNoCycle() {
    Map<String, Set<String>> graph = new TreeMap<>();
    for (Use use : uses) {
      graph.computeIfAbsent(use.from(), from -> new TreeSet<>()).add(use.to());
    }
    Set<String> cleared = new HashSet<>();
    for (String start : graph.keySet()) {
      follow(graph, start, new ArrayList<>(), cleared);
    }
  }

  private static void follow(
      Map<String, Set<String>> graph, String name, List<String> path, Set<String> cleared) {
    assertFalse(path.contains(name), () -> "a cycle: " + path + " leads back to " + name);
    if (!cleared.contains(name)) {
      path.add(name);
      for (String next : graph.getOrDefault(name, Set.of())) {
        follow(graph, next, path, cleared);
      }
      path.remove(name);
      cleared.add(name);
    }
  }

  @Test
  void sharedCodeUsesNoLanguage() {
    assertNone(
        uses.stream()
            .filter(use -> languageOf(use.from()).isEmpty() && !REGISTRIES.contains(use.file()))
            .filter(use -> !languageOf(use.to()).isEmpty()));
  }

  @Test
  void languagesUseOnlySharedCodeButClassicUsesPrimi() {
    assertNone(
        uses.stream().filter(use -> !languageOf(use.from()).isEmpty() && !suitsLanguage(use)));
  }

  private static boolean suitsLanguage(Use use) {
    String from = languageOf(use.from());
    String to = languageOf(use.to());
    if (to.isEmpty()) {
      return use.to().startsWith("dev.pbc.runtime.") || FRONT_END_KIT.contains(use.to());
    }
    return from.equals(to) || (from.equals("classic") && to.equals("primi"));
  }

  /** Empty for a shared package. */
  private static String languageOf(String name) {
    return LANGUAGE.matcher(name).results().map(match -> match.group(1)).findFirst().orElse("");
  }

  private static void assertNone(Stream<Use> forbidden) {
    assertEquals(List.of(), forbidden.toList());
  }
}
