package dev.pbc.compiler.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keywords and symbols of a language. Immutable. */
public final class Vocabulary {
  private static final int ASCII = 128;

  private final Map<String, String> keywords = new HashMap<>();
  private final boolean ignoreCase;

  /** By first char, the longest first. */
  private final String[][] symbols = new String[ASCII][0];

  private Vocabulary(String keywordList, String symbolList, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    for (String keyword : split(keywordList)) {
      keywords.put(keyword, keyword);
    }
    for (String symbol : split(symbolList)) {
      String[] shorter = symbols[symbol.charAt(0)];
      String[] group = Arrays.copyOf(shorter, shorter.length + 1);
      int index = shorter.length;
      for (; index > 0 && group[index - 1].length() < symbol.length(); index--) {
        group[index] = group[index - 1];
      }
      group[index] = symbol;
      symbols[symbol.charAt(0)] = group;
    }
  }

  /** Takes two lists of ASCII words with spaces between them. */
  public static Vocabulary of(String keywords, String symbols) {
    return new Vocabulary(keywords, symbols, false);
  }

  /** Like {@link #of}, but the keywords, given in lower case, match in any ASCII case. */
  public static Vocabulary ignoringCase(String keywords, String symbols) {
    return new Vocabulary(keywords, symbols, true);
  }

  /** The keyword that a word spells, or null. */
  public @Nullable String keyword(String word) {
    return keywords.get(ignoreCase ? Characters.lowerAscii(word) : word);
  }

  /** The longest symbol at an offset, or null. */
  @Nullable String symbolAt(String text, int offset) {
    char first = text.charAt(offset);
    if (first < ASCII) {
      for (String symbol : symbols[first]) {
        if (symbol.length() == 1 || text.startsWith(symbol, offset)) {
          return symbol;
        }
      }
    }
    return null;
  }

  /** The words are interned, so that comparing one with a parser's literal is quick. */
  static String[] split(String list) {
    String[] words = list.isEmpty() ? new String[0] : list.split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      words[i] = words[i].intern();
    }
    return words;
  }
}
