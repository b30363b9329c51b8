package dev.pbc.cli;

import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Tier;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.Languages;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parses {@code [run] [--lang L] [--tier T] FILE [ARGS]} without the cost of picocli. */
final class PlainForm {
  private PlainForm() {}

  /** Returns null for any other command line, and for a faulty one, which picocli explains. */
  static @Nullable RunOptions parse(String[] words) {
    boolean explicit = words.length > 0 && words[0].equals("run");
    String language = null;
    Tier tier = null;
    int at = explicit ? 1 : 0;
    while (at < words.length && words[at].startsWith("-")) {
      String word = words[at++];
      int equals = word.indexOf('=');
      if (equals < 0 && at == words.length) {
        return null;
      }
      String option = equals < 0 ? word : word.substring(0, equals);
      String value = equals < 0 ? words[at++] : word.substring(equals + 1);
      if (option.equals("--lang") && language == null && Languages.IDS.contains(value)) {
        language = value;
      } else if (option.equals("--tier") && tier == null && Tier.named(value) != null) {
        tier = Tier.named(value);
      } else {
        return null;
      }
    }
    if (at == words.length || !(explicit || ScriptFiles.looksLikePath(words[at]))) {
      return null;
    }
    RunOptions options = new RunOptions();
    options.file = words[at];
    options.arguments = Arrays.asList(words).subList(at + 1, words.length);
    options.language = language;
    options.tier = tier == null ? Tier.AUTO : tier;
    return options;
  }
}
