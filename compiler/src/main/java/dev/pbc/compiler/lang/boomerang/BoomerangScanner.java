package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.syntax.PlainScanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.source.Source;
import org.jspecify.annotations.Nullable;

/** The tokens of Boomerang. Its strings have no escapes. */
final class BoomerangScanner extends PlainScanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "true false and or xor not func when is else for in if",
          "<- == != <= >= -- ++ ** + - * / % = < > ! @ ( ) , : ;");

  BoomerangScanner(Source source) {
    super(source, VOCABULARY, /* stringsSpanLines= */ true);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("#");
  }

  @Override
  protected boolean isBlank(char c) {
    return Character.isWhitespace(c);
  }

  @Override
  protected @Nullable String endOfKeywordBlock(Token token) {
    return token.is("when") ? "else" : null;
  }

  @Override
  protected boolean introducesBody(Token token) {
    return token.is(":");
  }

  @Override
  protected String adviceOnStray(Token keyword) {
    return "'else:' is the last arm of a 'when', and no 'when' is open here";
  }
}
