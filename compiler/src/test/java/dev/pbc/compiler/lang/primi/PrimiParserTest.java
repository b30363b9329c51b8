package dev.pbc.compiler.lang.primi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.lang.primi.PrimiRuntime;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrimiParserTest {
  private static List<PrimiStmt> parse(String text) {
    return new PrimiParser(new Source("test.primi", text), new AssignedNames(false)).program();
  }

  private static PrimiExpr expression(String text) {
    return assertInstanceOf(PrimiStmt.Evaluate.class, parse(text).get(0)).expression();
  }

  private static CompileError failure(String text) {
    return assertThrows(CompileError.class, () -> parse(text));
  }

  @Test
  void minusBelongsToTheNumberOrBoundThatItTouches() {
    PrimiExpr.ChainedCall call =
        assertInstanceOf(PrimiExpr.ChainedCall.class, expression("-3.pow(2)"));
    assertEquals(new PrimiExpr.Literal(-3L), call.subject());
    assertInstanceOf(PrimiExpr.Range.class, expression("-n..n"));
    assertInstanceOf(PrimiExpr.Unary.class, expression("- 3.pow(2)"));
    assertInstanceOf(PrimiExpr.Unary.class, expression("-n.pow(2)"));
    assertInstanceOf(PrimiExpr.Binary.class, expression("n -1"));
  }

  @Test
  void elseIfChainIsFlat() {
    List<PrimiStmt> script = parse("if (a) {}" + " else if (a) {}".repeat(5_000));
    assertEquals(5_001, assertInstanceOf(PrimiStmt.If.class, script.get(0)).branches().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"echo 'hi'", "echo [1, 2]", "foreach (a as x) { print(x) }"})
  void classicSyntaxGetsTheDialectHint(String text) {
    assertEquals(PrimiRuntime.CLASSIC_HINT, failure(text).first().hint());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x = 1 +* 2", "x = 1 2", "print(1", "a.1"})
  void otherMistakesDoNot(String text) {
    assertNotEquals(PrimiRuntime.CLASSIC_HINT, failure(text).first().hint());
  }

  @Test
  void reportsEachBadStatement() {
    CompileError error =
        failure("x = )\nbreak\nwhile (x) { f = () => { continue }; break }\nreturn )");
    assertEquals(
        List.of(1, 2, 3, 4), error.diagnostics().stream().map(d -> d.position().line()).toList());
  }

  @Test
  void textThatEndsEarlyIsIncomplete() {
    assertTrue(failure("function f() {").isIncomplete());
    assertTrue(failure("try { }").isIncomplete());
    assertTrue(failure("x = 1 +").isIncomplete());
    assertFalse(failure("x = ]").isIncomplete());
  }
}
