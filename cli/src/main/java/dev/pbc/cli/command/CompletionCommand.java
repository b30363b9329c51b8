package dev.pbc.cli.command;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Prints a completion script for bash and zsh.")
final class CompletionCommand implements Subcommand {
  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    stdio.out().write(AutoComplete.bash("pbc", Commands.parser()));
    return Exit.SUCCESS;
  }
}
