package dev.pbc.compiler.syntax;

import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.regex.UnicodeProperty;
import dev.pbc.runtime.source.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one token at a given offset. A language implements {@link #scan} with the methods here.
 *
 * <p>A scanner keeps no state from one token to the next, and never throws: bad text becomes an
 * {@link Kind#ERROR} token. So a parser can safely look ahead, or read a token again.
 */
public abstract class Scanner {
  /** What {@link #peek} gives past the last char. */
  protected static final int EOF = -1;

  private static final int ASCII = 128;

  protected final Source source;
  protected final String text;

  /** The offset of the next unread char. */
  protected int position;

  private final Vocabulary vocabulary;

  /** Every word scanned so far, so that a name is stored once however often it is written. */
  private final Map<String, Word> words = new HashMap<>();

  private int start;
  private boolean newlineBefore;

  /** Where the text of the last line comment starts. */
  private int lineCommentText;

  private @Nullable SyntaxError fault;

  private record Word(Kind kind, String text) {}

  protected Scanner(Source source, Vocabulary vocabulary) {
    this.source = source;
    this.text = source.text();
    this.vocabulary = vocabulary;
  }

  /** Reads the token at {@link #position}, where there is a char that is not blank. */
  protected abstract Token scan();

  /** Skips one comment, if one starts here, and tells whether it did. */
  protected abstract boolean skipComment();

  /** Whether a char other than a line break only separates tokens. */
  protected boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  /**
   * Reads what follows a backslash in {@link #quoted} text and appends its meaning. The backslash
   * has been read, and a char follows. By default there are no escapes.
   */
  protected void escape(StringBuilder content, char quote) {
    content.append('\\');
  }

  /** The keyword that ends the block which a token opens, or null if it opens no such block. */
  protected @Nullable String endOfKeywordBlock(Token token) {
    return null;
  }

  /** Whether a token must be followed by a body that has no brackets around it. */
  protected boolean introducesBody(Token token) {
    return false;
  }

  /** The hint for a keyword such as {@code else} that has no statement to continue. */
  protected String adviceOnStray(Token keyword) {
    return "'"
        + keyword.text()
        + "' has no statement to continue; at the prompt, write '} "
        + keyword.text()
        + "' on one line, since a statement runs as soon as it is complete";
  }

  /** Whether one of the line comments before any code says only {@code numbers: decimal}. */
  public final boolean asksForDecimals() {
    for (begin(source.codeStart(), false); position < text.length(); start = position) {
      if (peek() == '\n' || isBlank(text.charAt(position))) {
        position++;
      } else if (!skipComment()) {
        return false;
      } else if (lineCommentText > start
          && text.substring(lineCommentText, position).strip().equals("numbers: decimal")) {
        return true;
      }
    }
    return false;
  }

  /** The first token at or after an offset. */
  final Token tokenFrom(int offset) {
    begin(offset, false);
    while (position < text.length()) {
      char c = text.charAt(position);
      start = position;
      if (c == '\n') {
        newlineBefore = true;
        position++;
      } else if (isBlank(c)) {
        position++;
      } else if (!skipComment()) {
        return scan();
      }
    }
    start = position;
    return token(Kind.END, "", null);
  }

  /** The token that starts at an offset. If none does, the span is empty. */
  final Extents.Span spanAt(int offset) {
    Token token = tokenFrom(Math.min(offset, text.length()));
    return new Extents.Span(offset, token.start() == offset ? token.end() : offset);
  }

  /** What to write in place of a habit from another language; null if it is no mistake here. */
  protected @Nullable String adviceOn(Habit habit) {
    return null;
  }

  /** The token that a special rule reads exactly at an offset. */
  final Token tokenAt(int offset, boolean afterNewline, Supplier<Token> rule) {
    begin(offset, afterNewline);
    return rule.get();
  }

  private void begin(int offset, boolean afterNewline) {
    start = offset;
    position = offset;
    newlineBefore = afterNewline;
    fault = null;
  }

  // Characters

  /** The offset at which the token being read starts. */
  protected final int start() {
    return start;
  }

  /** The text read so far for this token. */
  protected final String lexeme() {
    return text.substring(start, position);
  }

  protected final int peek() {
    return peek(0);
  }

  protected final int peek(int ahead) {
    int offset = position + ahead;
    return offset < text.length() ? text.charAt(offset) : EOF;
  }

  protected final boolean lookingAt(String expected) {
    return text.startsWith(expected, position);
  }

  protected final boolean skip(char expected) {
    boolean found = peek() == expected;
    if (found) {
      position++;
    }
    return found;
  }

  protected final boolean skip(String expected) {
    boolean found = peek() == expected.charAt(0) && lookingAt(expected);
    if (found) {
      position += expected.length();
    }
    return found;
  }

  /** Skips decimal digits and tells whether there were any. */
  protected final boolean skipDigits() {
    int from = position;
    while (Characters.isDigit(peek())) {
      position++;
    }
    return position > from;
  }

  /** Skips from {@code opener}, if it is here, to the end of the line. */
  protected final boolean skipLineComment(String opener) {
    if (!skip(opener)) {
      return false;
    }
    lineCommentText = position;
    int end = text.indexOf('\n', position);
    position = end < 0 ? text.length() : end;
    return true;
  }

  /** Skips from {@code opener}, if it is here, past the first {@code closer}. */
  protected final boolean skipBlockComment(String opener, String closer) {
    if (!skip(opener)) {
      return false;
    }
    while (!skip(closer)) {
      if (peek() == EOF) {
        rejectUnterminated(start, "comment", closer);
        break;
      }
      newlineBefore |= text.charAt(position++) == '\n';
    }
    return true;
  }

  // Tokens

  /** Ends the token here. Its text is what was read. */
  protected final Token token(Kind kind, @Nullable Object payload) {
    return token(kind, lexeme(), payload);
  }

  /** Ends the token here. If any part of it was rejected, the result is an error token instead. */
  protected final Token token(Kind kind, String tokenText, @Nullable Object payload) {
    return fault == null
        ? new Token(kind, tokenText, start, position, newlineBefore, payload)
        : new Token(Kind.ERROR, "", start, position, newlineBefore, fault);
  }

  /** Whether a name starts here, by Unicode's rule for identifiers. */
  protected final boolean atNameStart() {
    int c = text.codePointAt(position);
    return c < ASCII ? Characters.isNameStart(c) : UnicodeProperty.XID_START.holdsFor(c);
  }

  /** Reads on over letters, marks, digits and underscores, and ends a name or keyword. */
  protected final Token word() {
    while (position < text.length()) {
      int c = text.codePointAt(position);
      if (!(c < ASCII ? Characters.isNamePart(c) : UnicodeProperty.XID_CONTINUE.holdsFor(c))) {
        break;
      }
      position += Character.charCount(c);
    }
    return endWord();
  }

  /**
   * Ends a number whose digits are in a radix. In radix ten it may have a point and an exponent.
   */
  protected final Token number(String digits, int radix) {
    try {
      NumberMode mode = source.numbers();
      return token(
          Kind.NUMBER,
          digits,
          radix == 10
              ? NumberParser.literal(digits, mode)
              : NumberParser.literal(digits, radix, mode));
    } catch (ScriptError tooLarge) {
      return error("Number overflow", tooLarge.hint());
    }
  }

  /** Ends a name or keyword whose chars have all been read. */
  protected final Token endWord() {
    String spelling = lexeme();
    Word word = words.get(spelling);
    if (word == null) {
      String keyword = vocabulary.keyword(spelling);
      word = keyword == null ? new Word(Kind.NAME, spelling) : new Word(Kind.KEYWORD, keyword);
      words.put(spelling, word);
    }
    return token(word.kind, word.text, null);
  }

  /** Reads the longest symbol here. Anything else is an unexpected character. */
  protected final Token symbol() {
    String symbol = vocabulary.symbolAt(text, position);
    if (symbol == null) {
      return unexpectedCharacter(Characters.advice(text.codePointAt(position)));
    }
    position += symbol.length();
    return token(Kind.SYMBOL, symbol, null);
  }

  /** Reads a string token whose opening quote is here. */
  protected final Token string(boolean spansLines) {
    return token(Kind.STRING, quoted("string", spansLines), null);
  }

  /** Reads from the opening quote to the matching one, decoding escapes with {@link #escape}. */
  protected final String quoted(String what, boolean spansLines) {
    char quote = text.charAt(position++);
    StringBuilder content = new StringBuilder();
    while (!skip(quote)) {
      if (peek() == EOF || (peek() == '\n' && !spansLines)) {
        fault = unterminated(start, what, String.valueOf(quote), spansLines);
        break;
      }
      char c = text.charAt(position++);
      if (c == '\\' && peek() != EOF) {
        escape(content, quote);
      } else {
        content.append(c);
      }
    }
    return content.toString();
  }

  /**
   * Reads from the opening delimiter to the next one that has no backslash before it. The text in
   * between is returned unchanged, as a regex needs it.
   */
  protected final String verbatim(String what, boolean spansLines) {
    char delimiter = text.charAt(position++);
    int from = position;
    while (!skip(delimiter)) {
      if (peek() == EOF || (peek() == '\n' && !spansLines)) {
        fault = unterminated(start, what, String.valueOf(delimiter), spansLines);
        return "";
      }
      position += peek() == '\\' && peek(1) != EOF ? 2 : 1;
    }
    return text.substring(from, position - 1);
  }

  // Faults

  /** Marks the token being read as bad. Read on to its end, so that parsing can resume there. */
  protected final void reject(int offset, String message, @Nullable String hint) {
    if (fault == null) {
      fault = new SyntaxError(offset, message, hint, false);
    }
  }

  /** Marks the token being read as cut short by the end of the text. */
  protected final void rejectUnterminated(int opener, String what, String closer) {
    fault = unterminated(opener, what, closer, true);
  }

  /** Ends the token here as a bad one. */
  protected final Token error(String message, @Nullable String hint) {
    reject(start, message, hint);
    return token(Kind.ERROR, "", null);
  }

  /** Reads the character that is here as a bad token. */
  protected final Token unexpectedCharacter(@Nullable String hint) {
    int c = text.codePointAt(position);
    position += Character.charCount(c);
    return error("unexpected character " + Characters.describe(c), hint);
  }

  private SyntaxError unterminated(int opener, String what, String closer, boolean spansLines) {
    String hint = "close it with " + closer + (spansLines ? "" : " on the same line");
    for (int at = opener; at < position && text.charAt(at) != '\n'; at++) {
      char c = text.charAt(at);
      if ((c == 0x201D && closer.equals("\"")) || (c == 0x2019 && closer.equals("'"))) {
        hint += "; " + Characters.describe(c) + " does not close it";
        break;
      }
    }
    return SyntaxError.unterminated(opener, "unterminated " + what, hint, closer, spansLines);
  }
}
