package dev.pbc.vm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A pattern, a subject and a replacement, a line each. The ways to match must agree. */
final class RegexTarget implements Target {
  private static final Path TABLES =
      Path.of("../runtime/src/test/resources/dev/pbc/runtime/lib/regex");

  private static final String WORDS =
      """
      (?: (?= (?! (?<= (?<! (?> (?| (?<n> (?P<n> (?P=n) (?i) (?x) (?s) (?m) (?U) (?-i: (?# (?(1) \
      (?R) (?1) () *? +? ?? *+ ++ ?+ {0} {2} {1,} {0,3} {65535} [^ [:alpha:] a-z \\1 \\2 \\g{-1} \
      \\k<n> \\b \\B \\A \\z \\Z \\G \\K \\R \\X \\N \\h \\d \\w \\s \\Q \\E \\p{L} \\P{Lu} \
      \\x{10FFFF} \\o{7} \\cA $1 ${1} 😀 ſ ß İ\
      """;

  @Override
  public void check(byte[] input) {
    String[] lines = new String(input, UTF_8).split("\n", 3);
    Str subject = Str.of(lines.length > 1 ? lines[1] : "");
    Str replacement = Str.of(lines.length > 2 ? lines[2] : "$1");
    try {
      Meter meter = new Meter(Scripts.budget(100_000, 4 << 20, 1));
      check(meter, Regex.of(meter, Str.of(lines[0])), subject, replacement);
    } catch (ScriptError refused) {
      assertTrue(refused.getMessage().startsWith("Invalid regex"), refused.getMessage());
    } catch (LimitError stopped) {
      // A pattern may take any amount of work, as long as the meter sees it.
    }
  }

  private static void check(Meter meter, Regex regex, Str subject, Str replacement) {
    boolean matches = regex.matches(meter, subject);
    assertEquals(matches, regex.firstMatch(meter, subject) != null);
    assertEquals(matches, regex.split(meter, subject).size() > 1);
    // A replacement that names a group selects another program, which must match the same text.
    assertEquals(
        regex.replaceAll(meter, subject, Str.of("<$0>")).toString(),
        regex.replaceAll(meter, subject, Str.of("<$0>$99")).toString());
    Str replaced = regex.replaceAll(meter, subject, replacement);
    assertTrue(matches || replaced.equals(subject));
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String table : List.of("matches.txt", "replacements.txt", "invalid.txt")) {
      for (String row : Files.readAllLines(TABLES.resolve(table))) {
        seeds.add(row.replace(" ¦ ", "\n").replaceAll("[«»]", "").getBytes(UTF_8));
      }
    }
    return seeds;
  }

  @Override
  public Collection<String> dictionary() {
    return List.of(WORDS.split(" ", -1));
  }
}
