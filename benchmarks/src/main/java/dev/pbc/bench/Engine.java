package dev.pbc.bench;

import dev.pbc.bench.peer.LuajMain;
import dev.pbc.bench.peer.NashornMain;
import dev.pbc.bench.peer.RhinoMain;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A way to run a script: pbc in one of its modes, or a peer. */
enum Engine {
  PBC("pbc"),
  WARM("pbc once warm"),
  EMBEDDED("pbc through the API"),
  LIMITED("pbc with every limit on"),
  INTERPRETER("pbc interpreter"),
  LUA("Lua 5.4"),
  LUAJIT("LuaJIT"),
  PHP("PHP"),
  NASHORN("Nashorn"),
  RHINO("Rhino"),
  LUAJ("LuaJ");

  /** Limits that are all counted and never reached. */
  private static final List<String> HUGE_LIMITS =
      List.of(
          "--max-steps=1000000000000000",
          "--max-alloc=1000000000000000",
          "--max-depth=1000000",
          "--max-output=1000m",
          "--timeout=36000s");

  private static final Pattern ENGINE_JAR = Pattern.compile("(pbc-|asm-\\d|fastutil)[\\w.-]*$");

  private final String title;

  Engine(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** The extensions of the scripts that it runs. */
  List<String> extensions() {
    return switch (this) {
      case PBC, WARM, EMBEDDED, LIMITED, INTERPRETER -> List.of("primi", "fi", "bng", "mphp");
      case LUA, LUAJIT, LUAJ -> List.of("lua");
      case PHP -> List.of("mphp");
      case NASHORN, RHINO -> List.of("js");
    };
  }

  boolean isPbc() {
    return this == PBC
        || this == WARM
        || this == EMBEDDED
        || this == LIMITED
        || this == INTERPRETER;
  }

  boolean runsOnJvm() {
    return this != LUA && this != LUAJIT && this != PHP;
  }

  boolean isInstalled() {
    return runsOnJvm() || Checkout.isInstalled(program());
  }

  Job job(Checkout checkout, Path jdk, Path script, String expected) {
    return switch (this) {
      case PBC -> checkout.pbc(jdk, run(List.of(), script), expected);
      case WARM -> checkout.pbc(jdk, bench(List.of(), script), expected).timingItself();
      case EMBEDDED -> embedded(jdk, script, expected);
      case LIMITED -> checkout.pbc(jdk, run(HUGE_LIMITS, script), expected);
      case INTERPRETER -> checkout.pbc(jdk, run(List.of("--tier=interpreter"), script), expected);
      case LUA, LUAJIT, PHP -> new Job(List.of(program(), script.toString()), Map.of(), expected);
      case NASHORN -> onJvm(jdk, NashornMain.class, script, expected);
      case RHINO -> onJvm(jdk, RhinoMain.class, script, expected);
      case LUAJ -> onJvm(jdk, LuajMain.class, script, expected);
    };
  }

  private String program() {
    return switch (this) {
      case LUA -> "lua5.4";
      case LUAJIT -> "luajit";
      case PHP -> "php";
      default -> throw new IllegalStateException(this + " runs on the JVM");
    };
  }

  static List<String> run(List<String> options, Path script) {
    List<String> arguments = new ArrayList<>(List.of("run"));
    arguments.addAll(options);
    arguments.add(script.toString());
    return arguments;
  }

  static List<String> bench(List<String> options, Path script) {
    List<String> arguments =
        new ArrayList<>(List.of("bench", "--tier=auto", "--warmup=2s", "--runs=3", "--json"));
    arguments.addAll(options);
    arguments.add(script.toString());
    return arguments;
  }

  /** A job that runs {@link Host} with no JVM flags, and without the peers' jars to search. */
  private static Job embedded(Path jdk, Path script, String expected) {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.endsWith(".jar") || ENGINE_JAR.matcher(entry).find())
            .collect(Collectors.joining(File.pathSeparator));
    String java = jdk.resolve("bin/java").toString();
    return new Job(
        List.of(java, "-cp", classPath, Host.class.getName(), script.toString()),
        Map.of(),
        expected);
  }

  /**
   * A job that runs a peer on the JVM. It gets the same collector as pbc, but not pbc's heap limit,
   * which could only slow it down.
   */
  private static Job onJvm(Path jdk, Class<?> main, Path script, String expected) {
    List<String> command =
        List.of(
            jdk.resolve("bin/java").toString(),
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            script.toString());
    return new Job(command, Map.of(), expected);
  }
}
