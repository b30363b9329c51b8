package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.value.Str;

/** A cursor over a pattern. It knows that nothing between {@code \Q} and {@code \E} is syntax. */
final class PatternReader {
  static final int END = -1;

  /** PCRE's limit on repeat counts, group numbers and the reach of a lookbehind. */
  static final int MAX_NUMBER = 65_535;

  private final Str pattern;
  private int offset;
  private boolean quoting;

  PatternReader(Str pattern) {
    this.pattern = pattern;
  }

  int offset() {
    return offset;
  }

  void moveTo(int newOffset) {
    offset = newOffset;
  }

  boolean atEnd() {
    return offset == pattern.length();
  }

  /** Whether the next character is quoted, and so stands for itself. */
  boolean isQuoting() {
    return quoting;
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    return offset + ahead < pattern.length() ? pattern.codePointAt(offset + ahead) : END;
  }

  int next() {
    if (atEnd()) {
      throw error("the pattern ends too early");
    }
    return pattern.codePointAt(offset++);
  }

  /** Whether the next character is {@code c}, and not quoted. */
  boolean at(char c) {
    return !quoting && peek() == c;
  }

  boolean accept(char c) {
    boolean found = at(c);
    if (found) {
      offset++;
    }
    return found;
  }

  boolean accept(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (quoting || peek(i) != text.charAt(i)) {
        return false;
      }
    }
    offset += text.length();
    return true;
  }

  void expect(char c) {
    if (!accept(c)) {
      throw error("missing '" + c + "'");
    }
  }

  /** Passes any {@code \Q} and {@code \E} that come next. */
  void skipQuoteMarks() {
    while (peek() == '\\' && (peek(1) == 'E' || (peek(1) == 'Q' && !quoting))) {
      quoting = peek(1) == 'Q';
      offset += 2;
    }
  }

  /** Returns the text before the next {@code terminator}, and passes both. */
  String readThrough(char terminator) {
    StringBuilder text = new StringBuilder();
    while (!atEnd() && peek() != terminator) {
      text.appendCodePoint(next());
    }
    expect(terminator);
    return text.toString();
  }

  boolean atDigit(int radix) {
    return peek() < 0x80 && Character.digit(peek(), radix) >= 0;
  }

  /** Reads up to {@code maxDigits} digits. None give 0; too many give the largest int. */
  int readNumber(int radix, int maxDigits) {
    long value = 0;
    for (int i = 0; i < maxDigits && atDigit(radix); i++) {
      value = Math.min(value * radix + Character.digit(next(), radix), Integer.MAX_VALUE);
    }
    return (int) value;
  }

  int readDecimal() {
    return readNumber(10, Integer.MAX_VALUE);
  }

  /** Whether {@code {n}}, {@code {n,}} or {@code {n,m}} comes next. Any other brace is literal. */
  boolean atRepeatCount() {
    int start = offset;
    boolean found = accept('{') && atDigit(10);
    if (found) {
      readDecimal();
      if (accept(',')) {
        readDecimal();
      }
      found = at('}');
    }
    offset = start;
    return found;
  }

  /** Reads a group's name and the character that closes it. */
  String readName(char terminator) {
    int start = offset;
    StringBuilder name = new StringBuilder();
    while (peek() == '_' || Character.isLetterOrDigit(peek())) {
      name.appendCodePoint(next());
    }
    if (name.length() == 0 || Character.isDigit(name.codePointAt(0))) {
      throw new InvalidPatternException("a group name must start with a letter or '_'", start);
    }
    expect(terminator);
    return name.toString();
  }

  InvalidPatternException error(String reason) {
    return new InvalidPatternException(reason, offset);
  }
}
