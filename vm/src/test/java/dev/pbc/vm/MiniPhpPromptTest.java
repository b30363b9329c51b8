package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** MiniPHP settles classes and builtins while compiling, which inputs at a prompt must outlive. */
class MiniPhpPromptTest {
  private final Prompt prompt = new Prompt("miniphp");

  @Test
  void aLaterInputUsesAnEarlierClass() {
    prompt.enter(
        "class Box extends Exception { private $n = 2; function twice() { $this->n * $this->code } }");
    assertEquals(6L, prompt.enter("try { throw new BOX(code: 3) } catch (Box $e) { $e->twice() }"));
  }

  @Test
  void aReplacedBuiltinStaysReplaced() {
    prompt.enter("function array_pop($a) { 7 }");
    assertEquals(8L, prompt.enter("$a = [1]; array_pop($a) + count($a)"));
  }

  @Test
  void anEarlierClosureCannotChangeAnArgument() {
    prompt.enter("$a = [1]; $f = function ($seen) use (&$a) { $a[] = 2; count($seen) };");
    assertEquals(1L, prompt.enter("$f($a)"));
  }
}
