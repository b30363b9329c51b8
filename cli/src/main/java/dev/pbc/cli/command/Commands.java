package dev.pbc.cli.command;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.source.Suggestions;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line and hands it to its command. */
@Command(
    name = "pbc",
    customSynopsis = {
      "pbc COMMAND [OPTIONS] ...",
      "       pbc [OPTIONS] FILE [ARGS...]    short for: pbc run",
      "       pbc [OPTIONS]                   short for: pbc repl"
    },
    description = "Compiles and runs Primi, Primi Classic, Firic, Boomerang and MiniPHP scripts.",
    subcommands = {
      RunCommand.class,
      ReplCommand.class,
      CompileCommand.class,
      CheckCommand.class,
      TestCommand.class,
      DisasmCommand.class,
      BenchCommand.class,
      CompletionCommand.class
    },
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {
      " 0:Success",
      " 1:Runtime error in the script, or a failed test",
      " 2:Wrong usage",
      " 3:Syntax or compile error",
      " 4:A limit was reached",
      " 5:A file cannot be read or written, or is not valid",
      "70:A bug in pbc"
    },
    footer = "For a command's options: pbc COMMAND --help")
public final class Commands {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show the version.")
  boolean version;

  private Commands() {}

  /** The grammar of the whole command line. */
  public static CommandLine parser() {
    CommandLine root = new CommandLine(new Commands()).setExpandAtFiles(false);
    root.getSubcommands()
        .forEach(
            (name, command) -> {
              command.setStopAtPositional(name.equals("run") || name.equals("bench"));
              command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
            });
    return root.setUsageHelpLongOptionsMaxWidth(24);
  }

  public static Exit execute(String[] arguments, Stdio stdio, Reporter reporter) {
    CommandLine root = parser();
    ParseResult parsed;
    try {
      parsed = parse(root, List.of(arguments));
    } catch (ParameterException e) {
      reporter.error(message(e), hint(e));
      return Exit.USAGE;
    }
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      CommandLine.Help.Ansi colour =
          stdio.out().isColoured() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF;
      stdio.out().write(chosen.commandSpec().commandLine().getUsageMessage(colour));
    } else if (parsed.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
      String version = Commands.class.getPackage().getImplementationVersion();
      stdio.out().write("pbc " + Objects.requireNonNullElse(version, "(not packaged)") + "\n");
    } else {
      return ((Subcommand) chosen.commandSpec().userObject()).execute(stdio, reporter);
    }
    return Exit.SUCCESS;
  }

  /** Supplies the command where the short forms leave it out. */
  private static ParseResult parse(CommandLine root, List<String> words) {
    String first = words.isEmpty() ? "" : words.get(0);
    if (first.equals("help")) {
      return parseAs(root, "--help", words.subList(1, words.size()));
    } else if (root.getSubcommands().containsKey(first)
        || root.getCommandSpec().optionsMap().containsKey(first)) {
      return root.parseArgs(words.toArray(String[]::new));
    }
    ParseResult run = parseAs(root, "run", words);
    ScriptChoice choice = ((RunCommand) run.subcommand().commandSpec().userObject()).choice;
    if (choice.isMissing()) {
      Set<String> known = CommandSpec.forAnnotatedObject(new ReplCommand()).optionsMap().keySet();
      boolean suitsRepl =
          run.subcommand().matchedOptions().stream()
              .allMatch(option -> known.contains(option.longestName()));
      return suitsRepl ? parseAs(parser(), "repl", words) : run;
    }
    String file = choice.file();
    if (file != null
        && !file.equals(FileAccess.STANDARD_STREAM)
        && !ScriptFiles.looksLikePath(file)
        && !new File(file).exists()) {
      throw new ParameterException(root, unknownWord(file, root.getSubcommands().keySet()));
    }
    return run;
  }

  private static ParseResult parseAs(CommandLine root, String first, List<String> rest) {
    return root.parseArgs(Stream.concat(Stream.of(first), rest.stream()).toArray(String[]::new));
  }

  private static String unknownWord(String word, Set<String> commands) {
    if (commands.contains(word)) {
      return "the command '" + word + "' must come before its options";
    }
    String guess = Suggestions.didYouMean(word, commands);
    return "'" + word + "' is neither a command nor a file" + (guess == null ? "" : "; " + guess);
  }

  private static String message(ParameterException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }

  private static String hint(ParameterException refusal) {
    CommandSpec command = refusal.getCommandLine().getCommandSpec();
    String guess =
        refusal instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()
            ? Suggestions.didYouMean(
                unmatched.getUnmatched().get(0).split("=", 2)[0], command.optionsMap().keySet())
            : null;
    return guess != null ? guess : "see '" + command.qualifiedName() + " --help'";
  }
}
