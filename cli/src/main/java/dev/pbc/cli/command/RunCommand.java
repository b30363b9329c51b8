package dev.pbc.cli.command;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Runner;
import dev.pbc.cli.script.Reporter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs a script or a .pbc file.")
final class RunCommand implements Subcommand {
  @Mixin private SourceOptions source = new SourceOptions();
  @Parameters private String file = "";

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    RunOptions options = new RunOptions();
    options.file = file;
    options.language = source.language;
    return new Runner(options, stdio, reporter).run();
  }
}
