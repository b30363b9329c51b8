package dev.pbc.cli.command;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.repl.Repl;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.script.Reporter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "repl", description = "Runs what you type, entry by entry.")
final class ReplCommand implements Subcommand {
  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TierOption tiering = new TierOption();

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    RunOptions options = new RunOptions();
    script.applyTo(options, stdio, /* inputIsTaken= */ true);
    options.tier = tiering.tier;
    return Repl.run(options, stdio, reporter);
  }
}
