package dev.pbc.bench.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * Makes a script of any length from copies of one section of business rules. Each copy has names,
 * strings and numbers of its own, so the tables of the compiler and the file grow as real ones do.
 */
final class LongScript {
  /** Stands for the number of the copy. A section is a valid script as it is. */
  private static final String SERIAL = "1000";

  private LongScript() {}

  /** Returns whole sections, as few as make up so many lines. */
  static String of(String language, int lines) throws IOException {
    String section;
    try (InputStream in = LongScript.class.getResourceAsStream(language + ".section")) {
      section = new String(Objects.requireNonNull(in, language).readAllBytes(), UTF_8);
    }
    long sectionLines = section.lines().count();
    StringBuilder script = new StringBuilder();
    for (int copy = 0; copy * sectionLines < lines; copy++) {
      script.append(section.replace(SERIAL, Integer.toString(copy + 1)));
    }
    return script.toString();
  }
}
