package dev.pbc.vm;

import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Runs inputs that share their globals, as a prompt does. */
final class Prompt {
  private final String language;
  private @Nullable Environment environment;

  Prompt(String language) {
    this.language = language;
  }

  Object enter(String line) {
    Program program = new ScriptCompiler().compile(language, new Source("prompt", line), true);
    LoadedProgram loaded =
        Loader.loadInteractive(
            program, Loader.INTERPRETED, environment == null ? null : environment.program());
    environment = environment == null ? Environment.of(loaded) : environment.followedBy(loaded);
    return new Machine(Budget.NONE, new StringBuilder()::append).runTopLevel(environment);
  }
}
