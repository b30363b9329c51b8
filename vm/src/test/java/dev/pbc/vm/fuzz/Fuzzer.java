package dev.pbc.vm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** What {@code bin/fuzz} and Jazzer call. The property {@code fuzz.target} names the target. */
public final class Fuzzer {
  private static final Target TARGET = Target.named(System.getProperty("fuzz.target"));

  /** The longest word that libFuzzer takes. */
  private static final int MAX_WORD_LENGTH = 64;

  private Fuzzer() {}

  /** Jazzer finds this method by its name. */
  public static void fuzzerTestOneInput(byte[] input) {
    TARGET.check(input);
  }

  /** Writes the target's seeds and dictionary into the given folder. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<byte[]> seeds = TARGET.seeds();
    for (int index = 0; index < seeds.size(); index++) {
      Files.write(corpus.resolve("seed-" + index), seeds.get(index));
    }
    HexFormat escapes = HexFormat.of().withPrefix("\\x");
    Files.write(
        folder.resolve("dictionary"),
        TARGET.dictionary().stream()
            .map(word -> word.getBytes(UTF_8))
            .filter(word -> word.length <= MAX_WORD_LENGTH)
            .map(word -> '"' + escapes.formatHex(word) + '"')
            .toList());
  }
}
