package dev.pbc.compiler.syntax;

import static dev.pbc.compiler.syntax.ToyParser.refusal;
import static dev.pbc.compiler.syntax.ToyParser.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * 3     | (+ 1 (* 2 3))
          1 - 2 - 3     | (- (- 1 2) 3)
          2 ** 3 ** 4   | (** 2 (** 3 4))
          -2 ** 2       | (- (** 2 2))
          2 ** -1 * 3   | (* (** 2 (- 1)) 3)
          -f(1, 2,)!    | (- (! (call f [1, 2])))
          a = b = 1 < 2 | (= a (= b (< 1 2)))
          (a < b) < c   | (< (< a b) c)
          a < b or c < d | (or (< a b) (< c d))
          ;;a;;b        | a; b
          """)
  void followsThePrecedenceTable(String text, String expected) {
    assertEquals(expected, tree(text));
  }

  @Test
  void nonAssociativeOperatorsDoNotChain() {
    assertEquals(
        "toy:1:11: error: '<=' cannot be chained with the operator before it",
        refusal("a < b + 1 <= c").getMessage());
  }

  @Test
  void lineBreaksCountOnlyOutsideBracketsOrInsideABlock() {
    assertEquals("a; (- b)", tree("a\n- b"));
    assertEquals("(- a b)", tree("a -\nb"));
    assertEquals("(list (- a b))", tree("[a\n- b]"));
    assertEquals("(set (- a b))", tree("{a\n- b}"));
    assertEquals("(list (- (fn x a (- b)) c))", tree("[x => { a\n- b }\n- c]"));
    assertEquals("[(- a b)]", ToyParser.parse("a\n- b", LineBreaks.IGNORED).toString());
  }

  @Test
  void anUnclosedBracketIsPointedOut() {
    Diagnostic error = refusal("x = f(1,\n  [2]\n\n").first();
    assertEquals(
        "toy:2:6: error: expected ',' or ')' but found the end of the input", error.toString());
    assertEquals("the '(' at line 1, column 6 is still open", error.hint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (          | )
          [          | ]
          -          | ''
          'a ** '    | ''
          'if a { '  | }
          'x => { '  | }
          `${        | }`
          """)
  void nestingIsLimited(String opener, String closer) throws Exception {
    int limit = TokenReader.MAX_NESTING;
    assertEquals("parsed", outcome(opener.repeat(limit) + "1" + closer.repeat(limit)));
    for (int depth : new int[] {limit + 1, 100_000}) {
      assertEquals(
          "nested too deeply: the limit is 1000 levels",
          outcome(opener.repeat(depth) + "1" + closer.repeat(depth)));
    }
  }

  @Test
  void chainsAreLimited() throws Exception {
    int limit = ExpressionParser.MAX_CHAIN;
    assertEquals("parsed", outcome("1" + "+1".repeat(limit)));
    assertTrue(outcome("1" + "+1".repeat(limit + 1)).startsWith("chain is too long"));
    assertTrue(outcome("f" + "()".repeat(limit + 1)).startsWith("chain is too long"));
  }

  @Test
  void chainsAddUpWhenNestedButNotSideBySide() throws Exception {
    String tail = "+1".repeat(ExpressionParser.MAX_CHAIN * 2 / 3);
    assertTrue(outcome("(1" + tail + ")" + tail).startsWith("chain is too long"));
    assertEquals("parsed", outcome("[1" + tail + ", 1" + tail + "]; 1" + tail));
  }

  /** Parses on a large stack, as the compiler does. */
  private static String outcome(String text) throws Exception {
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              try {
                ToyParser.parse(text, LineBreaks.COUNT);
                return "parsed";
              } catch (CompileError error) {
                return error.first().message();
              }
            });
    new Thread(null, task, "parser", 64 << 20).start();
    return task.get();
  }
}
