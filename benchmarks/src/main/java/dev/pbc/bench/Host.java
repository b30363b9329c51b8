package dev.pbc.bench;

import dev.pbc.Language;
import dev.pbc.Limits;
import dev.pbc.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs a script as an application would: through the public API, with the default depth. The other
 * limits are lifted, because the programs do more work than a default allows.
 */
public final class Host {
  private Host() {}

  public static void main(String[] args) throws IOException {
    StringBuilder output = new StringBuilder();
    compile(Path.of(args[0]))
        .newContext()
        .limits(Limits.NONE.withDepth(Limits.DEFAULT.depth()))
        .output(output)
        .run();
    System.out.print(output);
  }

  static Script compile(Path file) throws IOException {
    String name = file.getFileName().toString();
    Language language =
        switch (name.substring(name.lastIndexOf('.') + 1)) {
          case "fi" -> Language.FIRIC;
          case "bng" -> Language.BOOMERANG;
          case "mphp" -> Language.MINIPHP;
          default -> Language.PRIMI;
        };
    return Script.compile(language, name, Files.readString(file));
  }
}
