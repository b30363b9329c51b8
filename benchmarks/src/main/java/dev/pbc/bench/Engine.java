package dev.pbc.bench;

import dev.pbc.bench.peer.LuajMain;
import dev.pbc.bench.peer.NashornMain;
import dev.pbc.bench.peer.RhinoMain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A way to run a script: pbc in one of its modes, or a peer. */
enum Engine {
  PBC("pbc"),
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
      case PBC, LIMITED, INTERPRETER -> List.of("primi", "fi", "bng", "mphp");
      case LUA, LUAJIT, LUAJ -> List.of("lua");
      case PHP -> List.of("mphp");
      case NASHORN, RHINO -> List.of("js");
    };
  }

  boolean isPbc() {
    return this == PBC || this == LIMITED || this == INTERPRETER;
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

  private static List<String> run(List<String> options, Path script) {
    List<String> arguments = new ArrayList<>(List.of("run"));
    arguments.addAll(options);
    arguments.add(script.toString());
    return arguments;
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
