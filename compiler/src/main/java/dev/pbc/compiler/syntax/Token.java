package dev.pbc.compiler.syntax;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One word of a script.
 *
 * @param text a name; a keyword or symbol as the vocabulary spells it; a literal's decoded content
 * @param start the offset of its first char
 * @param end the offset after its last char
 * @param newlineBefore whether a line ends between the previous token and this one
 * @param payload what else the scanner worked out, such as a number's value
 */
public record Token(
    Kind kind, String text, int start, int end, boolean newlineBefore, @Nullable Object payload) {

  /** The sorts of token. A language uses those that it needs. */
  public enum Kind {
    NAME,
    /** A name behind a sigil, as in {@code $total}. */
    VARIABLE,
    KEYWORD,
    SYMBOL,
    NUMBER,
    STRING,
    REGEX,
    /** Text that is not a valid token. Its error is reported only if the parser gets this far. */
    ERROR,
    END
  }

  /** Whether this is the given keyword or symbol. A name or string never is. */
  public boolean is(String keywordOrSymbol) {
    return isFixed() && text.equals(keywordOrSymbol);
  }

  public boolean is(Kind wanted) {
    return kind == wanted;
  }

  /** Whether this is a keyword or a symbol. */
  public boolean isFixed() {
    return kind == Kind.SYMBOL || kind == Kind.KEYWORD;
  }

  /** Whether this is a name or a keyword. */
  public boolean isWord() {
    return kind == Kind.NAME || kind == Kind.KEYWORD;
  }

  /** Whether the next token follows with nothing between. */
  public boolean touches(Token next) {
    return end == next.start;
  }

  /** The payload of a token that has one. */
  public Object value() {
    return Objects.requireNonNull(payload);
  }
}
