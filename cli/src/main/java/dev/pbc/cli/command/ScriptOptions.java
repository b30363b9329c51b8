package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.io.TextDecoder;
import dev.pbc.cli.json.JsonReader;
import dev.pbc.cli.run.RunOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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

  /**
   * Reads the variables into the options. If {@code inputIsTaken}, the script itself comes from
   * standard input, so they cannot.
   */
  void applyTo(RunOptions options, Stdio stdio, boolean inputIsTaken) {
    long readers = variables.stream().filter(text -> json(text).equals("@-")).count();
    if (readers > (inputIsTaken ? 0 : 1)) {
      throw CommandError.usage("standard input can be read only once");
    }
    options.language = source.language;
    options.encoding = source.encoding;
    options.seed = seed;
    options.budget = limits.budget();
    options.confined = limits.sandbox;
    options.variables = new LinkedHashMap<>();
    for (String definition : variables) {
      String name = variableName(definition);
      options.variables.put(name, value(name, json(definition), stdio));
    }
  }

  /** The name in {@code NAME=VALUE}, without the sign that MiniPHP puts before it. */
  static String variableName(String definition) {
    String name = definition.replaceFirst("^\\$", "").split("=", 2)[0];
    if (!name.matches("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*")) {
      throw CommandError.usage("--var: '" + name + "' is not a variable's name");
    }
    return name;
  }

  private static String json(String definition) {
    int equals = definition.indexOf('=');
    if (equals < 0) {
      throw CommandError.usage("--var takes NAME=JSON or NAME=@FILE, not '" + definition + "'");
    }
    return definition.substring(equals + 1);
  }

  private @Nullable Object value(String name, String json, Stdio stdio) {
    if (!json.startsWith("@")) {
      return JsonReader.read(json, "<--var " + name + ">", Exit.USAGE);
    }
    String file = json.substring(1);
    String shown = FileAccess.displayName(file);
    byte[] bytes = FileAccess.read(file, stdio);
    String text = TextDecoder.decode(shown, bytes, source.encoding, Exit.FILE_ERROR);
    return JsonReader.read(text, shown, Exit.FILE_ERROR);
  }
}
