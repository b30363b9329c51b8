package dev.pbc.compiler.syntax;

import dev.pbc.runtime.source.Source;

/**
 * A scanner for a language with the plainest tokens: names, strings in double quotes, and numbers
 * that are digits with at most one point, as in {@code 7}, {@code 7.} and {@code .5}.
 */
public abstract class PlainScanner extends Scanner {
  private final boolean stringsSpanLines;

  protected PlainScanner(Source source, Vocabulary vocabulary, boolean stringsSpanLines) {
    super(source, vocabulary);
    this.stringsSpanLines = stringsSpanLines;
  }

  @Override
  protected final Token scan() {
    int c = peek();
    if (atNameStart()) {
      return word();
    }
    if (Characters.isDigit(c) || atFraction()) {
      return number();
    }
    if (c == '\'') {
      return unexpectedCharacter("strings are written in double quotes");
    }
    return c == '"' ? string(stringsSpanLines) : symbol();
  }

  private boolean atFraction() {
    return peek() == '.' && Characters.isDigit(peek(1));
  }

  private Token number() {
    skipDigits();
    if (skip('.')) {
      skipDigits();
    }
    if (!atFraction()) {
      return number(lexeme(), 10);
    }
    while (skip('.')) {
      skipDigits();
    }
    return error("a number has at most one decimal point", null);
  }
}
