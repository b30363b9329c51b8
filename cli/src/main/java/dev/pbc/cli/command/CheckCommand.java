package dev.pbc.cli.command;

import dev.pbc.cli.check.CheckRun;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.run.VariableDefinitions;
import dev.pbc.cli.script.Reporter;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Reports errors, and warns of what is surely not meant.")
final class CheckCommand implements Subcommand {
  @Mixin final SourceOptions source = new SourceOptions();

  @Option(
      names = "--var",
      paramLabel = "NAME",
      description = "A name that the script will be given. Any =VALUE is ignored.")
  List<String> variables = new ArrayList<>();

  @Option(names = "--strict", description = "Fail if there is a warning.")
  boolean strict;

  @Option(names = "--json", description = "Print the findings as JSON, with their ranges.")
  boolean json;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A script, a .pbc file, a folder of scripts, or - for standard input.")
  List<File> files = new ArrayList<>();

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    Set<String> given = new HashSet<>(Set.of(Setup.ARGUMENTS));
    variables.forEach(definition -> given.add(VariableDefinitions.nameIn(definition)));
    List<String> names = Inputs.expand(files).stream().map(Inputs.Input::file).toList();
    CheckRun run = new CheckRun(source.files(stdio, reporter), stdio, reporter, json);
    Exit exit = run.check(names, source.language, given);
    return exit.worst(strict && run.hasWarned() ? Exit.COMPILE_ERROR : Exit.SUCCESS);
  }
}
