package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.source.Source;

/** The tokens of {@link ToyParser}'s language. */
final class ToyScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.ignoringCase("if else or", "= < <= + - * ** / ! ( ) [ ] { } , ; ` =>");

  ToyScanner(Source source) {
    super(source, VOCABULARY);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("//") || skipBlockComment("/*", "*/");
  }

  @Override
  protected Token scan() {
    if (Characters.isNameStart(peek())) {
      return word();
    }
    if (peek() == '"' || peek() == '\'') {
      return string(peek() == '"');
    }
    return skipDigits() ? token(Kind.NUMBER, Long.valueOf(lexeme())) : symbol();
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    if (skip(quote)) {
      content.append(quote);
    } else {
      reject(position - 1, "invalid escape", null);
    }
  }

  Token regex() {
    return token(Kind.REGEX, verbatim("regex", false), null);
  }

  Token templatePart() {
    if (skip("${")) {
      return token(Kind.SYMBOL, "{", null);
    }
    if (skip('`')) {
      return token(Kind.SYMBOL, null);
    }
    while (peek() != '`' && !lookingAt("${")) {
      if (peek() == EOF) {
        rejectUnterminated(start(), "template", "`");
        break;
      }
      position++;
    }
    return token(Kind.STRING, null);
  }
}
