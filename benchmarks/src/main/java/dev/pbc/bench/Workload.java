package dev.pbc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A folder that holds one algorithm in several languages, and the output they all print. */
record Workload(Path folder) {
  String name() {
    return folder.getFileName().toString();
  }

  String expected() throws IOException {
    return Files.readString(folder.resolve("expected.txt"));
  }

  /** The version written in one of these languages, if there is one. */
  Optional<Path> script(List<String> extensions) {
    return extensions.stream()
        .map(extension -> folder.resolve("main." + extension))
        .filter(Files::exists)
        .findFirst();
  }

  boolean isPrimi() {
    return script(List.of("primi")).isPresent();
  }
}
