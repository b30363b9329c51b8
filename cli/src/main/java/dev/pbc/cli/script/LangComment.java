package dev.pbc.cli.script;

import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;

/** A comment of the form {@code lang: NAME} that comes before any code in a script. */
record LangComment(String language, int line) {
  private static final String LABEL = "lang:";
  private static final String PHP_TAG = "<?php";

  /** Those written as Primi's comments. */
  static List<LangComment> inPrimi(Source source) {
    return find(source, false);
  }

  /** Those written as the comments of any language, for a script whose language is not known. */
  static List<LangComment> inAnySyntax(Source source) {
    return find(source, true);
  }

  private static List<LangComment> find(Source source, boolean anySyntax) {
    List<LangComment> found = new ArrayList<>();
    String text = source.text();
    int at = source.codeStart();
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else if (text.startsWith("//", at) || (anySyntax && text.startsWith("--", at))) {
        at = read(source, at + 2, "\n", found);
      } else if (!anySyntax) {
        break;
      } else if (text.startsWith("#", at)) {
        at = read(source, at + 1, "\n", found);
      } else if (text.startsWith("/*", at)) {
        at = read(source, at + 2, "*/", found);
      } else if (text.regionMatches(true, at, PHP_TAG, 0, PHP_TAG.length())) {
        at += PHP_TAG.length();
      } else {
        break;
      }
    }
    return found;
  }

  /** Looks at each line of the comment whose text starts at an offset, and returns its end. */
  private static int read(Source source, int from, String closer, List<LangComment> found) {
    int end = source.text().indexOf(closer, from);
    end = end < 0 ? source.text().length() : end;
    int line = source.line(from);
    for (String written : source.text().substring(from, end).split("\n", -1)) {
      String words = written.strip();
      if (closer.equals("*/") && words.startsWith("*")) {
        words = words.substring(1).strip();
      }
      if (words.startsWith(LABEL)) {
        found.add(new LangComment(words.substring(LABEL.length()).strip(), line));
      }
      line++;
    }
    return end + closer.length();
  }
}
