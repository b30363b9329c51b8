package dev.pbc.compiler.lang.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.lang.primi.PrimiExpr;
import dev.pbc.compiler.lang.primi.PrimiStmt;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassicParserTest {
  @Test
  void compoundAssignmentIsExplained() {
    CompileError error =
        assertThrows(
            CompileError.class,
            () -> new ClassicFrontEnd().lower(new Source("case", "n *= 2;"), false));
    assertEquals("there is no '*=': write x = x * y", error.first().hint());
  }

  private static List<PrimiStmt> parse(String text) {
    return new ClassicParser(new ClassicScanner(new Source("test.primi", text))).program();
  }

  private static Object literal(String text) {
    return ((PrimiExpr.Literal) ((PrimiStmt.Evaluate) parse(text).get(0)).expression()).value();
  }

  private static boolean givesValue(String text) {
    return new Definitions(parse(text), false).alwaysGivesValue("f");
  }

  @Test
  void stringOfDigitsIsANumber() {
    assertEquals(7L, literal("'007'"));
    assertEquals(1.5, literal("'1.5'"));
    assertEquals("-5", literal("'-5'"));
    assertEquals("5.", literal("'5.'"));
  }

  @Test
  void backslashEscapesOnlyTheLetterN() {
    assertEquals("\\\n\\t\\", literal("'\\\\n\\t\\'"));
  }

  @Test
  void recoverySkipsARegexWhole() {
    CompileError error = assertThrows(CompileError.class, () -> parse("x = * /[{'/\ny = 1\nz = *"));
    assertEquals(
        List.of(1, 3), error.diagnostics().stream().map(d -> d.position().line()).toList());
  }

  @Test
  void resultNeedsNoCheckIfEveryPathReturnsAValue() {
    assertTrue(givesValue("function f(n) { if (n) { return 1 } return f(n) + 1 }"));
    assertTrue(givesValue("function f(n) { if (n) { return 1 } else { return 2 } }"));
    assertFalse(givesValue("function f(n) { if (n) { return 1 } }"));
    assertFalse(givesValue("function f(n) { while (n) { return } return 1 }"));
    assertFalse(givesValue("function f(a) { return (a.pop()) }"));
    assertFalse(givesValue("function g() { function f() { } } function f() { return 1 }"));
    assertFalse(new Definitions(parse("function f() { return 1 }"), true).alwaysGivesValue("f"));
  }
}
