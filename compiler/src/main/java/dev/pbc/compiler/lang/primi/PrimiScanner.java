package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.syntax.Characters;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.source.Source;

/**
 * The tokens of modern Primi. A number's text is its digits, point and exponent, without
 * underscores.
 */
final class PrimiScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "true false null function if else for while try return break continue and or",
          "+ - * / % += -= *= /= %= ?? ! = == != < <= > >= => . .. , : ; ( ) [ ] { }");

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
    if (c == 'f' && isQuote(peek(1))) {
      position += 2;
      return templateText(start() + 1);
    }
    if (atNameStart()) {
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

  /**
   * Whether a token is a piece of a string that an insertion follows. Its brace is the next token.
   */
  static boolean precedesInsertion(Token token) {
    return token.is(Kind.STRING) && token.payload() != null;
  }

  /** Reads the text of {@code f"..."} up to the next insertion, or past the closing quote. */
  Token templateText(int openingQuote) {
    char quote = text.charAt(openingQuote);
    StringBuilder content = new StringBuilder();
    while (!skip(quote)) {
      if (peek() == EOF) {
        rejectUnterminated(openingQuote, "string", String.valueOf(quote));
        break;
      } else if (peek() == '{' && peek(1) != '{') {
        return token(Kind.STRING, content.toString(), /* payload= */ true);
      }
      char c = text.charAt(position++);
      if (c == '\\' && peek() != EOF) {
        escape(content, quote);
        continue;
      }
      if ((c == '{' || c == '}') && !skip(c)) {
        reject(position - 1, "a lone '}' in a string with insertions", "write }} for a brace");
      }
      content.append(c);
    }
    return token(Kind.STRING, content.toString(), null);
  }

  private Token number() {
    String whole = digits();
    String fraction = "";
    if (peek() == '.' && Characters.isDigit(peek(1))) {
      position++;
      fraction = "." + digits();
    }
    String exponent = exponent();
    if (exponent.isEmpty() && NumberParser.integer(whole) == null) {
      return error(
          "Number overflow", "a literal must be below 9223372036854775808, or have an exponent");
    }
    Token number = number(whole + fraction + exponent, 10);
    return number.payload() instanceof Double real && real.isInfinite()
        ? error("Number overflow", "the largest number is about 1.8e308")
        : number;
  }

  private String exponent() {
    int from = position;
    int signLength = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && Characters.isDigit(peek(1 + signLength))) {
      position += 1 + signLength;
      skipDigits();
    }
    return text.substring(from, position);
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
