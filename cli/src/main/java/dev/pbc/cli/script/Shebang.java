package dev.pbc.cli.script;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.TextDecoder;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.source.Source;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Recognises a script by a {@code #!} line that runs pbc, and finds the language of one. */
public final class Shebang {
  /** Systems cut a {@code #!} line short long before this. */
  private static final int MAX_BYTES = 4096;

  private Shebang() {}

  /** Whether a file on disk has such a line. A pipe or a device is left unread. */
  public static boolean isIn(String file) {
    if (!new File(file).isFile()) {
      return false;
    }
    try (InputStream in = new FileInputStream(file)) {
      return isIn(in.readNBytes(MAX_BYTES), null);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Whether a file's bytes start with such a line. They need not be valid text. */
  static boolean isIn(byte[] bytes, @Nullable Charset encoding) {
    byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, MAX_BYTES));
    return optionsIn(new Source("", TextDecoder.decodeLeniently(start, encoding))) != null;
  }

  /**
   * The language of a script that has such a line. A {@code --lang} on that line comes first, as it
   * does when the system starts the script; then a {@code lang:} comment; then the default.
   */
  static String language(Source source) {
    List<String> options = optionsIn(source);
    int at = options == null ? -1 : options.indexOf("--lang");
    if (options != null && at >= 0 && at + 1 < options.size()) {
      return known(options.get(at + 1), source, 1);
    }
    List<LangComment> comments = LangComment.inAnySyntax(source);
    return comments.isEmpty()
        ? ScriptFiles.DEFAULT_LANGUAGE
        : known(comments.get(0).language(), source, comments.get(0).line());
  }

  private static String known(String language, Source source, int line) {
    if (!Languages.IDS.contains(language)) {
      throw new CommandError(
          Exit.USAGE,
          source.name() + ":" + line,
          "unknown language '" + language + "': use one of " + String.join(", ", Languages.IDS));
    }
    return language;
  }

  /** The words after pbc's name on the {@code #!} line; null if no such line names pbc. */
  private static @Nullable List<String> optionsIn(Source source) {
    if (source.codeStart() == 0) {
      return null;
    }
    List<String> options = null;
    StringTokenizer words = new StringTokenizer(source.lineText(1).substring(2), " \t=\"'");
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      if (options != null) {
        options.add(word);
      } else if (namesPbc(word)) {
        options = new ArrayList<>();
      }
    }
    return options;
  }

  /** The name may follow a folder or env's {@code -S}, and go on as in {@code pbc-1.2.jar}. */
  private static boolean namesPbc(String word) {
    String path = word.startsWith("-S") ? word.substring(2) : word;
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return name.equals("pbc") || name.startsWith("pbc.") || name.startsWith("pbc-");
  }
}
