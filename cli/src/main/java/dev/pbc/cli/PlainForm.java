package dev.pbc.cli;

import dev.pbc.cli.batch.Batch;
import dev.pbc.cli.batch.BatchOptions;
import dev.pbc.cli.command.EachOptions;
import dev.pbc.cli.command.OptionNames;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.ChosenLimits;
import dev.pbc.cli.run.Quantity;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Runner;
import dev.pbc.cli.run.TierChoice;
import dev.pbc.cli.run.VariableDefinitions;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.NumberMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Parses the usual forms of {@code pbc run} without picocli, which is slow to start. */
final class PlainForm implements Predicate<String> {
  private final RunOptions options = new RunOptions();
  private final Set<String> given = new HashSet<>();
  private final List<String> definitions = new ArrayList<>();
  private final Map<String, Long> limits = new HashMap<>();
  private @Nullable Predicate<String> optionsOfRun;

  private @Nullable EachOptions each;

  private PlainForm() {}

  /** Returns null for any other command line, and for a faulty one, which picocli explains. */
  static @Nullable Exit run(String[] words, Stdio stdio, Reporter reporter) {
    PlainForm form = new PlainForm();
    RunOptions options = form.read(words, stdio);
    if (options == null) {
      return null;
    }
    BatchOptions batch = form.each == null ? null : form.each.toOptions();
    return batch != null
        ? Batch.run(options, batch, stdio, reporter)
        : new Runner(options, stdio, reporter).run();
  }

  private @Nullable RunOptions read(String[] words, Stdio stdio) {
    boolean explicit = words.length > 0 && words[0].equals("run");
    int at = explicit ? 1 : 0;
    while (at < words.length && isOptionLike(words[at])) {
      String word = words[at++];
      if (acceptFlag(word)) {
        if (!given.add(word)) {
          return null;
        }
        continue;
      }
      int equals = word.indexOf('=');
      if (equals < 0 && at == words.length) {
        return null;
      }
      String option = equals < 0 ? word : word.substring(0, equals);
      String value = equals < 0 ? words[at++] : word.substring(equals + 1);
      if ((value.startsWith("-") && !(option.equals("--each") && value.equals("-")))
          || !(given.add(option) || option.equals("--var"))
          || !accept(option, value)) {
        return null;
      }
    }
    if (!given.contains("-e")) {
      if (at == words.length || !(explicit || ScriptFiles.looksLikePath(words[at]))) {
        return null;
      }
      options.file = words[at++];
    } else if (!explicit && at < words.length) {
      return null; // The next word may be a misplaced command.
    }
    if (each != null
        && (options.printsVariables
            || !definitions.isEmpty()
            || FileAccess.STANDARD_STREAM.equals(options.file))) {
      return null; // These may clash with --each.
    }
    options.arguments = Arrays.asList(words).subList(at, words.length);
    if (!definitions.isEmpty()) {
      boolean inputIsTaken = FileAccess.STANDARD_STREAM.equals(options.file);
      options.variables = VariableDefinitions.read(definitions, null, stdio, inputIsTaken);
    }
    options.isOption = this;
    options.budget =
        new ChosenLimits(
                options.confined,
                limits.get("--max-steps"),
                limits.get("--max-alloc"),
                limits.get("--max-memory"),
                limits.get("--max-depth"),
                limits.get("--max-output"),
                limits.get("--timeout"))
            .budget();
    return options;
  }

  /**
   * Whether a word is an option of {@code run}. Only this method loads picocli. This class
   * implements it itself, because a lambda or another class would slow every start.
   */
  @Override
  public boolean test(String word) {
    if (optionsOfRun == null) {
      optionsOfRun = OptionNames.ofRun();
    }
    return optionsOfRun.test(word);
  }

  private static boolean isOptionLike(String word) {
    return word.startsWith("-") && word.length() > 1;
  }

  private boolean acceptFlag(String word) {
    switch (word) {
      case "--sandbox" -> options.confined = true;
      case "--decimal" -> options.numbers = NumberMode.DECIMAL;
      case "--json" -> options.printsJson = true;
      case "--vars" -> options.printsVariables = true;
      case "--stats" -> options.printsStats = true;
      case "--filter", "--keep-going" -> {
        return each().accept(word, null);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private EachOptions each() {
    each = each == null ? new EachOptions() : each;
    return each;
  }

  private boolean accept(String option, String value) {
    return switch (option) {
      case "--var" -> definitions.add(value);
      case "-e" -> {
        options.code = value;
        yield true;
      }
      case "--lang" -> {
        options.language = value;
        yield Languages.IDS.contains(value);
      }
      case "--tier" -> {
        TierChoice tier = TierChoice.named(value);
        options.tier = tier == null ? options.tier : tier;
        yield tier != null;
      }
      case "--max-steps", "--max-depth" -> limit(option, Quantity.COUNT.parse(value));
      case "--max-alloc", "--max-memory", "--max-output" ->
          limit(option, Quantity.BYTES.parse(value));
      case "--timeout" -> limit(option, Quantity.NANOS.parse(value));
      case "--each", "--from", "--to", "--jobs" -> each().accept(option, value);
      default -> false;
    };
  }

  private boolean limit(String option, @Nullable Long amount) {
    if (amount != null) {
      limits.put(option, amount);
    }
    return amount != null;
  }
}
