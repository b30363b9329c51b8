package dev.pbc.cli.launcher;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs commands in a folder under {@code LANG=C}, on the JDK of the tests. */
record Shell(Path folder) {
  record Outcome(int exit, String out, String err) {
    static Outcome printed(String out) {
      return new Outcome(0, out, "");
    }
  }

  record Running(Process process, Path out, Path err) {
    Outcome await() throws IOException, InterruptedException {
      try {
        assertTrue(process.waitFor(10, TimeUnit.MINUTES), "the command did not end");
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
      }
    }
  }

  Outcome run(String... command) throws IOException, InterruptedException {
    return start(Map.of(), "", command).await();
  }

  Running start(Map<String, String> variables, String input, String... command) throws IOException {
    Path in = Files.writeString(Files.createTempFile(folder, "in", null), input);
    Path out = Files.createTempFile(folder, "out", null);
    Path err = Files.createTempFile(folder, "err", null);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    List.of(
            "LC_ALL",
            "LC_CTYPE",
            "PBC_JAVA_OPTS",
            "JAVA_TOOL_OPTIONS",
            "JDK_JAVA_OPTIONS",
            "_JAVA_OPTIONS")
        .forEach(environment::remove);
    environment.put("LANG", "C");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("XDG_CACHE_HOME", Path.of("target/cache").toAbsolutePath().toString());
    environment.putAll(variables);
    return new Running(builder.start(), out, err);
  }
}
