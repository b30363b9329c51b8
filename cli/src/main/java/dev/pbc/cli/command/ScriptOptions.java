package dev.pbc.cli.command;

import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.VariableDefinitions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every command that runs scripts gives them. */
final class ScriptOptions {
  @Mixin final SourceOptions source = new SourceOptions();

  @Option(
      names = "--var",
      paramLabel = "NAME=JSON",
      description =
          "Set a variable. NAME=@FILE reads the JSON from a file, @- from standard input.")
  List<String> variables = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Seed the random numbers.")
  @Nullable Long seed;

  @Mixin final LimitOptions limits = new LimitOptions();

  /** Copies the options, and reads the variables; see {@link VariableDefinitions#read}. */
  void applyTo(RunOptions options, Stdio stdio, boolean inputIsTaken) {
    options.language = source.language;
    options.encoding = source.encoding;
    options.numbers = source.numbers();
    options.seed = seed;
    options.budget = limits.budget();
    options.confined = limits.sandbox;
    options.variables = VariableDefinitions.read(variables, source.encoding, stdio, inputIsTaken);
  }
}
