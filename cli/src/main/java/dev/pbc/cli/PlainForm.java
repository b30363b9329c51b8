package dev.pbc.cli;

import dev.pbc.cli.command.OptionNames;
import dev.pbc.cli.run.ChosenLimits;
import dev.pbc.cli.run.Quantity;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.TierChoice;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.Languages;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Parses {@code [run] [language, tier and limits] FILE [ARGS]} without the cost of picocli. */
final class PlainForm implements Predicate<String> {
  private final RunOptions options = new RunOptions();
  private final Set<String> given = new HashSet<>();
  private final Map<String, Long> limits = new HashMap<>();
  private @Nullable Predicate<String> optionsOfRun;

  private PlainForm() {}

  /** Returns null for any other command line, and for a faulty one, which picocli explains. */
  static @Nullable RunOptions parse(String[] words) {
    return new PlainForm().read(words);
  }

  private @Nullable RunOptions read(String[] words) {
    boolean explicit = words.length > 0 && words[0].equals("run");
    int at = explicit ? 1 : 0;
    while (at < words.length && words[at].startsWith("-")) {
      String word = words[at++];
      if (word.equals("--sandbox") && !options.confined) {
        options.confined = true;
        continue;
      }
      int equals = word.indexOf('=');
      if (equals < 0 && at == words.length) {
        return null;
      }
      String option = equals < 0 ? word : word.substring(0, equals);
      String value = equals < 0 ? words[at++] : word.substring(equals + 1);
      if (!given.add(option) || !accept(option, value)) {
        return null;
      }
    }
    if (at == words.length || !(explicit || ScriptFiles.looksLikePath(words[at]))) {
      return null;
    }
    options.file = words[at];
    options.arguments = Arrays.asList(words).subList(at + 1, words.length);
    options.isOption = this;
    options.budget =
        new ChosenLimits(
                options.confined,
                limits.get("--max-steps"),
                limits.get("--max-alloc"),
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

  private boolean accept(String option, String value) {
    return switch (option) {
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
      case "--max-alloc", "--max-output" -> limit(option, Quantity.BYTES.parse(value));
      case "--timeout" -> limit(option, Quantity.NANOS.parse(value));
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
