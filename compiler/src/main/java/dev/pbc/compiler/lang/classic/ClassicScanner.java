package dev.pbc.compiler.lang.classic;

import dev.pbc.compiler.syntax.Characters;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.source.Source;

/** The tokens of Primi Classic. {@code ++} and {@code --} are two tokens that touch. */
final class ClassicScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "if else while foreach function return echo true false",
          "+ - * / = == != < <= > >= . , : ; ( ) [ ] { }");

  ClassicScanner(Source source) {
    super(source, VOCABULARY);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("//");
  }

  @Override
  protected Token scan() {
    int c = peek();
    if (atNameStart()) {
      return word();
    }
    if (skipDigits()) {
      if (peek() == '.' && Characters.isDigit(peek(1))) {
        position++;
        skipDigits();
      }
      return number(lexeme(), 10);
    }
    return c == '"' || c == '\'' ? string(true) : symbol();
  }

  /** Reads a slash again, where the parser expects an operand. */
  Token regex() {
    return followsIncrement() ? symbol() : token(Kind.REGEX, verbatim("regex", true), null);
  }

  /** Error recovery expects an operand after any sign, but the slash in {@code a++ / 2} divides. */
  private boolean followsIncrement() {
    int end = position;
    while (end > 0 && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.startsWith("++", end - 2) || text.startsWith("--", end - 2);
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    content.append(skip('n') ? '\n' : '\\');
  }
}
