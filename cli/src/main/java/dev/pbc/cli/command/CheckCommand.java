package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.run.VariableDefinitions;
import dev.pbc.cli.script.Reporter;
import dev.pbc.compiler.check.UndefinedNames;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.source.CompileError;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Reports syntax errors and names that nothing defines.")
final class CheckCommand implements Subcommand {
  @Mixin final SourceOptions source = new SourceOptions();

  @Option(
      names = "--var",
      paramLabel = "NAME",
      description = "A name that the script will be given. Any =VALUE is ignored.")
  List<String> variables = new ArrayList<>();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A script, a .pbc file, a folder of scripts, or - for standard input.")
  List<File> files = new ArrayList<>();

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    List<String> provided = new ArrayList<>(List.of(Setup.ARGUMENTS, Setup.IMPORT));
    variables.forEach(definition -> provided.add(VariableDefinitions.nameIn(definition)));
    Exit exit = Exit.SUCCESS;
    for (Inputs.Input input : Inputs.expand(files)) {
      try {
        Program program = source.files(stdio, reporter).load(input.file(), source.language);
        UndefinedNames.of(program, provided).forEach(reporter::warn);
      } catch (CommandError | CompileError e) {
        exit = exit.worst(reporter.report(e));
      }
      reporter.forgetSources();
    }
    return exit;
  }
}
