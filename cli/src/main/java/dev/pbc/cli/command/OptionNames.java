package dev.pbc.cli.command;

import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells whether a command would read a word as one of its options. */
public final class OptionNames implements Predicate<String> {
  private final Map<String, OptionSpec> options;

  OptionNames(CommandSpec command) {
    this.options = command.optionsMap();
  }

  /** The options of {@code pbc run}, for a command line that picocli has not parsed. */
  public static Predicate<String> ofRun() {
    CommandLine run = Objects.requireNonNull(Commands.parser().getSubcommands().get("run"));
    return new OptionNames(run.getCommandSpec());
  }

  @Override
  public boolean test(String word) {
    return options.containsKey(word.split("=", 2)[0]) || isCluster(word);
  }

  /** Short options may share a dash, as in {@code -hV}, and the last may touch its value. */
  private boolean isCluster(String word) {
    for (int at = 1; at < word.length(); at++) {
      OptionSpec option = options.get("-" + word.charAt(at));
      if (option == null) {
        return false;
      } else if (option.arity().max() > 0) {
        break;
      }
    }
    return word.length() > 1 && word.startsWith("-");
  }
}
