package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line and hands it to its command. */
@Command(
    name = "pbc",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Commands.Version.class,
    sortOptions = false,
    customSynopsis = {
      "pbc COMMAND [OPTIONS] ...",
      "       pbc [OPTIONS] FILE [ARGS...]     short for: pbc run",
      "       pbc                              short for: pbc repl"
    },
    description = "Compiles and runs Primi, Primi Classic, Firic, Boomerang and MiniPHP scripts.",
    subcommands = {RunCommand.class, CompileCommand.class, DisasmCommand.class})
public final class Commands {
  private Commands() {}

  public static Exit execute(String[] arguments, Stdio stdio, Reporter reporter) {
    CommandLine root = new CommandLine(new Commands()).setExpandAtFiles(false);
    try {
      ParseResult parsed = root.parseArgs(arguments);
      return ((Subcommand) parsed.subcommand().commandSpec().userObject()).execute(stdio, reporter);
    } catch (ParameterException e) {
      throw CommandError.usage(String.valueOf(e.getMessage()));
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"pbc"};
    }
  }
}
