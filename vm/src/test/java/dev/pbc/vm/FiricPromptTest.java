package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Nil;
import org.junit.jupiter.api.Test;

/** Firic checks constants while compiling, which is not enough where inputs share globals. */
class FiricPromptTest {
  private final Prompt prompt = new Prompt("firic");

  @Test
  void aConstantStaysOneUntilItIsDeclaredAgain() {
    assertEquals(Nil.NIL, prompt.enter("let a = 1"));
    assertEquals(
        "'a' is constant",
        assertThrows(ScriptError.class, () -> prompt.enter("a += 1")).getMessage());
    prompt.enter("var a = a + 1");
    assertEquals(6L, prompt.enter("a *= 3; a"));
  }

  @Test
  void aFunctionAssignsWhatALaterInputDeclares() {
    prompt.enter("func set() { later = 5 }");
    assertThrows(ScriptError.class, () -> prompt.enter("set()"));
    prompt.enter("var later");
    assertEquals(5L, prompt.enter("set(); later"));
  }
}
