package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.syntax.Characters;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.source.Source;

/** The tokens of modern Primi. A number's text is its digits and point, without underscores. */
final class PrimiScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "true false null function if else for while try return break continue and or",
          "+ - * / % ! = == != < <= > >= => . .. , : ; ( ) [ ] { }");

  /** Every integer with fewer digits than this fits in 64 bits. */
  private static final int LONG_DIGITS = 19;

  PrimiScanner(Source source) {
    super(source, VOCABULARY);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("//");
  }

  @Override
  protected Token scan() {
    int c = peek();
    if (c == 'r' && isQuote(peek(1))) {
      position++;
      return token(Kind.REGEX, verbatim("regex", true), null);
    }
    if (Characters.isNameStart(c)) {
      return word();
    }
    if (Characters.isDigit(c)) {
      return number();
    }
    if (lookingAt("&&") || lookingAt("||")) {
      return unexpectedCharacter(c == '&' ? "write 'and'" : "write 'or'");
    }
    return isQuote(c) ? string(true) : symbol();
  }

  private static boolean isQuote(int c) {
    return c == '"' || c == '\'';
  }

  private Token number() {
    String whole = digits();
    if (whole.length() >= LONG_DIGITS && !(NumberParser.literal(whole) instanceof Long)) {
      reject(start(), "Number overflow", "a literal must be below 9223372036854775808");
    }
    if (peek() == '.' && Characters.isDigit(peek(1))) {
      position++;
      return token(Kind.NUMBER, whole + "." + digits(), null);
    }
    return token(Kind.NUMBER, whole, null);
  }

  private String digits() {
    int from = position;
    while (Characters.isDigit(peek()) || peek() == '_') {
      position++;
    }
    return text.substring(from, position).replace("_", "");
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    char c = text.charAt(position++);
    switch (c) {
      case 'n' -> content.append('\n');
      case 't' -> content.append('\t');
      case '\\', '"', '\'' -> content.append(c);
      case '\n' -> content.append("\\\n");
      default ->
          reject(
              position - 2,
              "Unrecognized string escape sequence",
              "the escapes are \\\\ \\n \\t \\\" and \\'; a regex is written r\"...\"");
    }
  }
}
