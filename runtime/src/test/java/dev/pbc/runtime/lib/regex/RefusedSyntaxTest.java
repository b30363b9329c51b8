package dev.pbc.runtime.lib.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.pbc.runtime.value.Str;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Holds the manual's list of what is refused to the engine, in both directions. */
class RefusedSyntaxTest {
  private static final Path MANUAL = Path.of("../docs/languages/primi.md");
  private static final Path SYNTAX =
      Path.of("src/test/resources/dev/pbc/runtime/lib/regex/syntax.txt");
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  @Test
  void theManualListsExactlyWhatIsRefusedOfPcre() throws IOException {
    Set<String> refused =
        Files.readAllLines(SYNTAX).stream()
            .filter(line -> !line.startsWith("#"))
            .flatMap(line -> Arrays.stream(line.split(" ¦ ", -1)))
            .map(RefusedSyntaxTest::reasonToRefuse)
            .filter(Objects::nonNull)
            .collect(Collectors.toCollection(TreeSet::new));
    assertEquals(refused, reasonsForTheManualsExamples());
  }

  private static Set<String> reasonsForTheManualsExamples() throws IOException {
    String manual = Files.readString(MANUAL);
    String table = manual.substring(manual.indexOf("| Refused | Examples |")).split("\n\n", 2)[0];
    Set<String> reasons = new TreeSet<>();
    for (String row : table.lines().toList()) {
      String examples = row.split("\\|", -1)[2];
      for (MatchResult example : CODE.matcher(examples).results().toList()) {
        String reason = reasonToRefuse(example.group(1));
        assertNotNull(reason, example.group(1));
        reasons.add(reason);
      }
    }
    return reasons;
  }

  private static @Nullable String reasonToRefuse(String pattern) {
    try {
      new RegexProgram(Str.of(pattern), true);
      return null;
    } catch (InvalidPatternException e) {
      return e.getMessage();
    }
  }
}
