package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.value.Nil;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Tiering;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Firic checks constants while compiling, which is not enough where inputs share globals. */
class FiricPromptTest {
  private @Nullable Environment environment;

  private Object enter(String line) {
    Program program = new ScriptCompiler().compile("firic", new Source("prompt", line), true);
    LoadedProgram loaded =
        Loader.loadInteractive(
            program, Tiering.INTERPRETED, environment == null ? null : environment.program());
    environment = environment == null ? new Environment(loaded) : environment.followedBy(loaded);
    return new Machine(Budget.NONE, new StringBuilder()::append).runTopLevel(environment);
  }

  @Test
  void aConstantStaysOneUntilItIsDeclaredAgain() {
    assertEquals(Nil.NIL, enter("let a = 1"));
    assertEquals(
        "'a' is constant", assertThrows(ScriptError.class, () -> enter("a += 1")).getMessage());
    enter("var a = a + 1");
    assertEquals(6L, enter("a *= 3; a"));
  }

  @Test
  void aFunctionAssignsWhatALaterInputDeclares() {
    enter("func set() { later = 5 }");
    assertThrows(ScriptError.class, () -> enter("set()"));
    enter("var later");
    assertEquals(5L, enter("set(); later"));
  }
}
