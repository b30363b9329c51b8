package dev.pbc.compiler.lang.boomerang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoomerangFrontEndTest {
  private static String listing(String text) {
    return Disassembler.program(
        new ScriptCompiler().compile("boomerang", new Source("test.bng", text), false));
  }

  @Test
  void reportsEverySyntaxError() {
    CompileError error =
        assertThrows(CompileError.class, () -> listing("f(1);\n1;\nwhen: a: 1;\nx = ;"));
    assertEquals(
        List.of(1, 3, 4), error.diagnostics().stream().map(d -> d.position().line()).toList());
  }

  @Test
  void onlyANameThatMayBeUnboundIsTested() {
    assertFalse(listing("func a: (b = a, func: a + b);").contains("IS_SET"));
    assertTrue(listing("func a: (a and (b = a), b);").contains("IS_SET"));
  }

  @Test
  void onlyTailPositionsMakeTailCalls() {
    assertTrue(listing("func a: when: a: (f <- ()) else: 0;").contains("TAIL_CALL"));
    assertTrue(listing("func a: f <- a;").contains("TAIL_APPLY"));
    for (String body : List.of("a or f <- ()", "b = f <- ()", "for i in a: f <- ()")) {
      assertFalse(listing("func a: " + body + ";").contains("TAIL_"), body);
    }
  }

  @Test
  void aLoopBuildsAListOnlyIfItsValueIsUsed() {
    assertTrue(listing("for i in l: i;").contains("APPEND"));
    assertFalse(listing("for i in l: i; 0;").contains("APPEND"));
  }

  @Test
  void aReadMayDependOnOnlySoManyScopes() {
    String level = "func: x = ";
    assertTrue(listing(level.repeat(BoomerangScopes.MAX_UNSURE_SCOPES) + "x;").contains("IS_SET"));
    CompileError error =
        assertThrows(
            CompileError.class,
            () -> listing(level.repeat(BoomerangScopes.MAX_UNSURE_SCOPES + 1) + "x;"));
    assertTrue(error.first().message().contains("too many scopes"));
  }

  @Test
  void aChainOfElseAndWhenIsNotNesting() {
    assertTrue(listing("when: a: 1 else: ".repeat(5_000) + "\"last\";").contains("last"));
  }
}
