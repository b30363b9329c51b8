package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.Languages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each script in a language's manual, or the library's, is followed by a block that shows what it
 * prints.
 */
class ManualsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\S*)\n(.*?)^```$");

  static Stream<String> pages() {
    return Stream.concat(Stream.of("library"), Languages.IDS.stream().map(id -> "languages/" + id));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatTheManualShows(String name) throws IOException {
    String page = Files.readString(Path.of("../docs", name + ".md"));
    List<MatchResult> blocks = BLOCK.matcher(page.replace("\r\n", "\n")).results().toList();
    assertFalse(blocks.isEmpty(), "the manual has no example");
    for (int index = 0; index < blocks.size(); index += 2) {
      String label = blocks.get(index).group(1);
      String script = blocks.get(index).group(2);
      assertTrue(Languages.IDS.contains(label), "not a script:\n" + script);
      assertTrue(
          index + 1 < blocks.size() && blocks.get(index + 1).group(1).equals("output"),
          "no output is shown for:\n" + script);
      Scripts.Outcome outcome = Scripts.run(Scripts.compile(label, script), Loader.AUTO);
      assertNull(outcome.failure(), script);
      assertEquals(
          blocks.get(index + 1).group(2).stripTrailing(), outcome.output().stripTrailing(), script);
    }
  }
}
