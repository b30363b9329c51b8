package dev.pbc.runtime.lib.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The dialect, rule by rule. The tables are in this package's test resources. */
class RegexTest {
  private static final Pattern HEX_ESCAPE = Pattern.compile("\\\\x\\{(\\w+)}");

  private final Meter meter = new Meter(Budget.NONE);

  @ParameterizedTest
  @MethodSource("matches")
  void findsTheMarkedMatches(String pattern, String escaped) {
    String marked = unescape(escaped);
    Str subject = Str.of(marked.replaceAll("[«»]", ""));
    Regex regex = new Regex(Str.of(pattern));
    int open = marked.indexOf('«');

    assertEquals(marked, regex.replaceAll(meter, subject, Str.of("«$0»")).toString(), pattern);
    // Naming a group, even an absent one, selects the program that records groups.
    assertEquals(marked, regex.replaceAll(meter, subject, Str.of("«$0$99»")).toString(), pattern);
    assertEquals(open >= 0, regex.matches(meter, subject), pattern);
    assertEquals(
        open < 0 ? null : Str.of(marked.substring(open + 1, marked.indexOf('»'))),
        regex.firstMatch(meter, subject),
        pattern);
    assertEquals(
        Arrays.stream(marked.split("«[^»]*»", -1)).map(Str::of).toList(),
        regex.split(meter, subject),
        pattern);
  }

  @ParameterizedTest
  @MethodSource("replacements")
  void replaces(String pattern, String subject, String replacement, String expected) {
    Str result = new Regex(Str.of(pattern)).replaceAll(meter, Str.of(subject), Str.of(replacement));
    assertEquals(expected, result.toString(), pattern);
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void refusesAnInvalidPatternAtEveryMatch(String pattern, int offset, String reason) {
    Regex regex = new Regex(Str.of(pattern));
    for (int i = 0; i < 2; i++) {
      ScriptError error =
          assertThrows(ScriptError.class, () -> regex.matches(meter, Str.EMPTY), pattern);
      assertEquals(
          "Invalid regex: " + reason + " (at offset " + offset + " of the pattern)",
          error.getMessage());
    }
  }

  @Test
  void theEmptyPatternSplitsBetweenCodePoints() {
    Regex empty = new Regex(Str.EMPTY);
    assertEquals("[, a, 😀, ]", empty.split(meter, Str.of("a😀")).toString());
    assertEquals(List.of(Str.EMPTY, Str.EMPTY), empty.split(meter, Str.EMPTY));
  }

  @Test
  void anExtendedCommentEndsWithItsLine() {
    Regex regex = new Regex(Str.of("(?x) a # not | this\n b"));
    assertEquals(Str.of("ab"), regex.firstMatch(meter, Str.of("ab")));
  }

  @Test
  void aCaselessClassAgreesWithACaselessLiteralOnEveryCharacter() {
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int folded = CaseFolding.fold(c);
      if (folded != c) {
        assertTrue(caseless(folded).contains(c), Integer.toHexString(c));
        assertTrue(caseless(c).contains(folded), Integer.toHexString(c));
      }
    }
  }

  private static CharSet caseless(int c) {
    CharSet.Builder set = new CharSet.Builder();
    set.addRange(c, c, true);
    return set.build();
  }

  static List<Arguments> matches() throws IOException {
    return table("matches.txt");
  }

  static List<Arguments> replacements() throws IOException {
    return table("replacements.txt");
  }

  static List<Arguments> invalid() throws IOException {
    return table("invalid.txt");
  }

  private static List<Arguments> table(String name) throws IOException {
    try (InputStream in = RegexTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(line -> Arguments.of((Object[]) line.split(" ¦ ", -1)))
          .toList();
    }
  }

  private static String unescape(String text) {
    return HEX_ESCAPE
        .matcher(text.replace("\\n", "\n").replace("\\r", "\r").replace("\\t", "\t"))
        .replaceAll(match -> Character.toString(Integer.parseInt(match.group(1), 16)));
  }
}
