package dev.pbc.runtime.lib.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * Compares the engine with the JDK's where the two dialects agree. They differ on loops whose body
 * can be empty, on groups inside loops and lookarounds, and on what follows an empty match; so each
 * generated piece consumes something, and only the outermost ones capture.
 */
class RegexPropertiesTest {
  private static final int JDK_FLAGS = Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS;

  @Property(tries = 2000, seed = "1")
  void replacesAsTheJdkDoes(
      @ForAll("patterns") String pattern, @ForAll("subjects") List<String> subjects) {
    Pattern reference = Pattern.compile(pattern, JDK_FLAGS);
    Regex regex = new Regex(Str.of(pattern));
    Meter meter = new Meter(Budget.NONE);
    for (String subject : subjects) {
      for (String replacement : List.of("<$0>", "<$1|$2>")) {
        assertEquals(
            reference.matcher(subject).replaceAll(replacement),
            regex.replaceAll(meter, Str.of(subject), Str.of(replacement)).toString());
      }
    }
  }

  @Property(tries = 3000, seed = "2")
  void anyTextIsAPatternOrIsRefused(@ForAll("noise") String pattern) {
    Str subject = Str.of("ab1 (ž)\n");
    try {
      Regex regex = new Regex(Str.of(pattern));
      assertEquals(subject, regex.replaceAll(new Meter(Budget.NONE), subject, Str.of("$0$99")));
    } catch (ScriptError e) {
      assertTrue(e.getMessage().startsWith("Invalid regex: "), e.getMessage());
    }
  }

  @Provide
  Arbitrary<String> patterns() {
    return Combinators.combine(
            Arbitraries.of("", "", "(?i)", "(?s)", "(?m)"),
            piece(2),
            piece(2),
            Arbitraries.of("", "", "", "\\1", "\\2?", "$"))
        .as((flags, first, second, tail) -> flags + "(" + first + ")(" + second + ")?" + tail);
  }

  @Provide
  Arbitrary<List<String>> subjects() {
    return Arbitraries.of("a", "a", "a", "b", "b", "A", "ž", "Ž", "1", " ", "\n")
        .list()
        .ofMaxSize(10)
        .map(letters -> String.join("", letters))
        .list()
        .ofSize(8);
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.strings()
        .withChars("(())[]{}\\\\??*+|^$.-,:<>=!#'ab12gkpxPQEž ")
        .ofMaxLength(10);
  }

  private static Arbitrary<String> piece(int depth) {
    Arbitrary<String> single =
        Arbitraries.of("a", "a", "b", "ž", ".", "[ab]", "[^a]", "\\w", "\\W", "\\d", "\\s");
    if (depth == 0) {
      return Arbitraries.oneOf(single, join(single, quantifier("+", "{2}", "{1,3}")));
    }
    Arbitrary<String> inner = piece(depth - 1);
    Arbitrary<String> choice = Combinators.combine(inner, inner).as((a, b) -> a + "|" + b);
    Arbitrary<String> group = enclose(Arbitraries.oneOf(inner, choice), "(?:", "(?:", "(?>");
    Arbitrary<String> mayBeEmpty =
        Arbitraries.oneOf(
            Arbitraries.of("^", "$", "\\b", "\\B", "\\A", "\\z", "\\Z"),
            enclose(choice, "(?=", "(?!"),
            enclose(single, "(?<=", "(?<!", "(?<=ab|", "(?<!ab|"),
            join(group, quantifier("*", "?", "{0,2}")));
    return Arbitraries.oneOf(
        group,
        join(inner, inner),
        join(group, quantifier("+", "{2}", "{2,}", "{1,3}")),
        join(mayBeEmpty, inner),
        join(inner, mayBeEmpty));
  }

  /** The JDK makes each round of a possessive group atomic, so those are left out. */
  private static Arbitrary<String> quantifier(String... counts) {
    return join(Arbitraries.of(counts), Arbitraries.of("", "", "?"));
  }

  private static Arbitrary<String> enclose(Arbitrary<String> body, String... openings) {
    return join(Arbitraries.of(openings), body).map(text -> text + ")");
  }

  private static Arbitrary<String> join(Arbitrary<String> left, Arbitrary<String> right) {
    return Combinators.combine(left, right).as(String::concat);
  }
}
