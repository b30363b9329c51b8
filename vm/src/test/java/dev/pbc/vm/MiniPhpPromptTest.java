package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Tiering;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** MiniPHP settles classes and builtins while compiling, which inputs at a prompt must outlive. */
class MiniPhpPromptTest {
  private @Nullable Environment environment;

  private Object enter(String line) {
    Program program = new ScriptCompiler().compile("miniphp", new Source("prompt", line), true);
    LoadedProgram loaded =
        Loader.loadInteractive(
            program, Tiering.INTERPRETED, environment == null ? null : environment.program());
    environment = environment == null ? new Environment(loaded) : environment.followedBy(loaded);
    return new Machine(Budget.NONE, new StringBuilder()::append).runTopLevel(environment);
  }

  @Test
  void aLaterInputUsesAnEarlierClass() {
    enter(
        "class Box extends Exception { private $n = 2; function twice() { $this->n * $this->code } }");
    assertEquals(6L, enter("try { throw new BOX(code: 3) } catch (Box $e) { $e->twice() }"));
  }

  @Test
  void aReplacedBuiltinStaysReplaced() {
    enter("function array_pop($a) { 7 }");
    assertEquals(8L, enter("$a = [1]; array_pop($a) + count($a)"));
  }

  @Test
  void anEarlierClosureCannotChangeAnArgument() {
    enter("$a = [1]; $f = function ($seen) use (&$a) { $a[] = 2; count($seen) };");
    assertEquals(1L, enter("$f($a)"));
  }
}
