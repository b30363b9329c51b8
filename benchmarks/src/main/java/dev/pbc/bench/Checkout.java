package dev.pbc.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The checkout that is measured: its scripts, and its launcher. */
record Checkout(Path root) {
  /** The JDK that runs the benchmarks, and by default the measured processes too. */
  static Path currentJdk() {
    return Path.of(System.getProperty("java.home"));
  }

  static boolean isInstalled(String program) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  Path file(String name) {
    return root.resolve("benchmarks").resolve(name);
  }

  /** The entries of a folder of the benchmarks module, by name. */
  List<Path> list(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(file(folder))) {
      return entries.sorted().toList();
    }
  }

  /** The small kernels. */
  List<Workload> workloads() throws IOException {
    return workloadsIn("workloads");
  }

  /** The longer programs, written as users write. */
  List<Workload> programs() throws IOException {
    return workloadsIn("programs");
  }

  private List<Workload> workloadsIn(String folder) throws IOException {
    return list(folder).stream().filter(Files::isDirectory).map(Workload::new).toList();
  }

  /** A call of the launcher. The user's own PBC_JAVA_OPTS come last, so flags can be tried. */
  Job pbc(Path jdk, List<String> arguments, String expected) {
    List<String> command = new ArrayList<>(List.of(root.resolve("bin/pbc").toString()));
    command.addAll(arguments);
    String options = "-Xmx256m " + Objects.requireNonNullElse(System.getenv("PBC_JAVA_OPTS"), "");
    return new Job(
        command, Map.of("JAVA_HOME", jdk.toString(), "PBC_JAVA_OPTS", options), expected);
  }

  /** Lets the launcher build what it needs for this JDK, so that no timed run pays for it. */
  void prepare(Path jdk) throws IOException, InterruptedException {
    pbc(jdk, List.of("run", file("startup/hello.primi").toString()), "Hello, world").run();
  }

  /** Compiles a script into the folder, and gives the new file. */
  Path compile(Path script, Path folder) throws IOException, InterruptedException {
    Path compiled = folder.resolve("compiled.pbc");
    // From the script's own folder, since the file records the name that it was given.
    List<String> arguments =
        List.of("compile", script.getFileName().toString(), "-o", compiled.toString());
    pbc(currentJdk(), arguments, "").runIn(script.resolveSibling("."));
    return compiled;
  }
}
