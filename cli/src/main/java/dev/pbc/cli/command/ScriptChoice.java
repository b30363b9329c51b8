package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Which script to run, and its arguments. */
final class ScriptChoice {
  @Option(
      names = {"-e", "--eval"},
      paramLabel = "CODE",
      description = "Run this code in place of a file.")
  @Nullable String code;

  @Parameters(
      paramLabel = "FILE [ARGS]",
      hideParamSyntax = true,
      description =
          "A script, a .pbc file, or - for standard input. All words after it go to the script,"
              + " as args.")
  List<String> words = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  boolean isMissing() {
    return code == null && words.isEmpty();
  }

  @Nullable String file() {
    return code != null || words.isEmpty() ? null : words.get(0);
  }

  RunOptions toOptions(ScriptOptions script, Stdio stdio) {
    if (isMissing()) {
      throw CommandError.usage("no script: give a FILE, -e CODE, or - for standard input");
    }
    RunOptions options = new RunOptions();
    options.file = file();
    options.code = Objects.requireNonNullElse(code, "");
    options.arguments = words.subList(code != null ? 0 : 1, words.size());
    options.isOption = new OptionNames(Objects.requireNonNull(command));
    script.applyTo(options, stdio, FileAccess.STANDARD_STREAM.equals(options.file));
    return options;
  }
}
