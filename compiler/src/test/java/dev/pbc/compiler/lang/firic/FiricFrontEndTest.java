package dev.pbc.compiler.lang.firic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class FiricFrontEndTest {
  private static Program compile(String text) {
    return new ScriptCompiler().compile("firic", new Source("test.fi", text), false);
  }

  private static List<String> errors(String text) {
    return assertThrows(CompileError.class, () -> compile(text)).diagnostics().stream()
        .map(error -> error.position().line() + ": " + error.message())
        .toList();
  }

  @Test
  void reportsEverySyntaxError() {
    assertEquals(
        List.of(
            "1: expected a variable name but found '='",
            "2: invalid escape sequence",
            "4: only a variable or an element can be assigned to"),
        errors("let = 1\nprint(\"\\t\")\nprint(1)\nf() = 2"));
  }

  @Test
  void reportsEveryMisuseOfAName() {
    assertEquals(
        List.of("2: 'a' is constant", "3: 'a' is already defined", "4: 'break' outside a loop"),
        errors("let a = 1\na = 2\nvar a\nbreak"));
  }

  @Test
  void unfinishedInputAsksForMore() {
    for (String text : List.of("func f() {\n", "let a =\n", "print([1,\n", "if true\n")) {
      assertTrue(assertThrows(CompileError.class, () -> compile(text)).isIncomplete(), text);
    }
  }

  @Test
  void onlyALoopCountsItsRange() {
    assertTrue(Disassembler.program(compile("for i in range(3) { }")).contains("%count"));
    assertFalse(Disassembler.program(compile("let r = range(3)")).contains("%count"));
  }

  @Test
  void anAssignmentReadsItsVariableOnlyIfThatMayBeUndeclared() {
    assertFalse(Disassembler.program(compile("var a\nfunc f() { a = 1 }")).contains("LOAD"));
    assertTrue(Disassembler.program(compile("func f() { a = 1 }\nvar a")).contains("LOAD"));
  }
}
