package dev.pbc.cli.run;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.LineInput;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.JavaStack;
import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;

/** The {@code run} command. */
public final class Runner {
  private final RunOptions options;
  private final Stdio stdio;
  private final Reporter reporter;

  public Runner(RunOptions options, Stdio stdio, Reporter reporter) {
    this.options = options;
    this.stdio = stdio;
    this.reporter = reporter;
  }

  public Exit run() {
    Program program = new ScriptFiles(stdio, reporter, null).load(options.file, options.language);
    LoadedProgram loaded = Loader.load(program, options.tier.tiering());
    Budget none = Budget.NONE;
    Budget budget =
        new Budget(
            none.steps(),
            none.bytes(),
            none.depth(),
            none.outputBytes(),
            none.timeoutNanos(),
            JavaStack.LARGE);
    try {
      new Machine(budget, new StandardConsole(stdio, new LineInput(stdio.in()), budget))
          .runTopLevel(new Environment(loaded));
      return Exit.SUCCESS;
    } catch (Failure failure) {
      return reporter.report(failure, loaded.linked().language());
    }
  }
}
