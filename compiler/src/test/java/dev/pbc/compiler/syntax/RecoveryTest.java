package dev.pbc.compiler.syntax;

import static dev.pbc.compiler.syntax.ToyParser.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.source.CompileError;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
  @Test
  void everyBadStatementIsReportedInOrder() {
    assertEquals(List.of(1, 3, 4, 4), lines(refusal("a = *\nb = 1\nc d e\n@; 1 +;\nf")));
    assertEquals(List.of(2, 3, 5), lines(refusal("if a {\n  1 1\n  [,]\n}\n2 2")));
    assertEquals(List.of(1, 2), lines(refusal("if a { 1 + }\n2 2")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = [1 2,\n3,\n4\n]",
        "x = f(1\ny = 2",
        "x = [1, 2)",
        "x = (1 + 2))",
        "if a b {\n  c\n}\nelse {\n  d\n}",
        "if a b\n{\nc\n}",
        "if a\n  b\n}",
        "if 'a {\n  b\n} else {\n  c\n}",
        "if x {\n  if 'a {\n    b\n  }\n  c\n}",
        "if a {\n  f(1\n}",
        "f(x => {\n  1 1\n}, 2)",
        "x = {1 2,\n3}",
        "x = 1 2 +\n  3",
        "x = “a b”",
        "}"
      })
  void oneMistakeIsOneErrorAndHidesNoLaterOne(String text) {
    assertEquals(1, refusal(text).diagnostics().size());
    List<Integer> lines = lines(refusal(text + "\nok\nbad bad"));
    assertEquals(List.of((int) text.lines().count() + 2), lines.subList(1, lines.size()));
  }

  @Test
  void withoutLineBreaksASemicolonIsTheBoundary() {
    String text = "a = * 1\n, 2;\nf(1;\nb;\nc c;";
    assertEquals(
        List.of(1, 3, 5),
        lines(assertThrows(CompileError.class, () -> ToyParser.parse(text, LineBreaks.IGNORED))));
  }

  @Test
  void anErrorInATemplateEndsTheParse() {
    assertEquals(List.of(1, 2), lines(refusal("1 1\n`${1 1} it's\n@`")));
  }

  @Test
  void reportsStopAtTheLimit() {
    assertEquals(Diagnostics.MAX_ERRORS, refusal("1 1\n".repeat(500)).diagnostics().size());
  }

  @Test
  void inputIsIncompleteOnlyIfMoreOfItCouldHelp() {
    for (String text : List.of("1 +", "f(1,", "if a { if b {\n", "\"a", "/* a", "`a${1}")) {
      assertTrue(refusal(text).isIncomplete(), text);
    }
    for (String text : List.of("1 1", "f(1]", "'a", "1 1\nf(", "if a { 1 1")) {
      assertFalse(refusal(text).isIncomplete(), text);
    }
  }

  @Property(seed = "1", tries = 2_000)
  void anyTextEndsInATreeOrInOrderedErrors(
      @ForAll
          @StringLength(max = 40)
          @Chars({'(', ')', '[', ']', '{', '}', ';', ',', '\n', ' ', 'a', '-', '/', '`', '$', '\''})
          String text) {
    for (LineBreaks lineBreaks : LineBreaks.values()) {
      try {
        assertTrue(ToyParser.parse(text, lineBreaks).size() <= text.length());
      } catch (CompileError error) {
        assertEquals(lines(error).stream().sorted().toList(), lines(error));
        assertTrue(lines(error).size() <= text.length());
      }
    }
  }

  private static List<Integer> lines(CompileError error) {
    return error.diagnostics().stream().map(each -> each.position().line()).toList();
  }
}
