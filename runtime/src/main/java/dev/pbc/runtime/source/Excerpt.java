package dev.pbc.runtime.source;

/**
 * A source line that is safe to show on a terminal, and the line with the caret to print under it.
 * The caret line repeats the source line's tabs, so the two stay aligned after any prefixes of
 * equal width.
 */
public record Excerpt(String line, String caret) {
  private static final int MAX_SHOWN = 120;
  private static final String CUT = "...";

  public static Excerpt of(Source source, Position position) {
    return of(source.lineText(position.line()), position.column());
  }

  /** Points at a column, from 1 and in code points. A long line is cut down around it. */
  public static Excerpt of(String text, int column) {
    return of(text, column, column, column + 1);
  }

  /** Underlines the part of a construct that is on a position's line. */
  public static Excerpt of(String text, Position position, Range range) {
    int from =
        range.start().line() == position.line()
            ? range.start().column()
            : text.length() - text.stripLeading().length() + 1;
    int to =
        range.end().line() == position.line()
            ? range.end().column()
            : text.codePointCount(0, text.stripTrailing().length()) + 1;
    return of(
        text,
        position.column(),
        Math.min(from, position.column()),
        Math.max(to, position.column() + 1));
  }

  /**
   * The carets cover it all if it starts at the column. Otherwise they mark the column's word or
   * sign, among tildes.
   */
  private static Excerpt of(String text, int column, int from, int to) {
    int length = text.codePointCount(0, text.length());
    int target = Math.max(0, Math.min(column - 1, length));
    int first = Math.max(0, Math.min(target - MAX_SHOWN / 2, length - MAX_SHOWN));
    int end = Math.min(length, first + MAX_SHOWN);

    StringBuilder line = new StringBuilder(first > 0 ? CUT : "");
    StringBuilder caret = new StringBuilder(" ".repeat(line.length()));
    int offset = text.offsetByCodePoints(0, first);
    boolean atWord = false;
    boolean marked = false;
    for (int index = first; index < end; index++) {
      int written = text.codePointAt(offset);
      offset += Character.charCount(written);
      int shown = harmless(written);
      line.appendCodePoint(shown);
      if (index == target) {
        atWord = isWordPart(written);
      }
      marked =
          index == target
              || (marked
                  && (from == column
                      || (atWord ? isWordPart(written) : "=<>*/?.&|".indexOf(written) >= 0)));
      if (index < from - 1) {
        caret.append(shown == '\t' ? "\t" : " ".repeat(width(shown)));
      } else if (index < to - 1) {
        caret.append(
            shown == '\t' && index != target
                ? "\t"
                : (marked ? "^" : "~").repeat(Math.max(index == target ? 1 : 0, width(shown))));
      }
    }
    if (end < length) {
      line.append(CUT);
    }
    return new Excerpt(line.toString(), caret.append(target == length ? "^" : "").toString());
  }

  private static boolean isWordPart(int codePoint) {
    return Character.isLetterOrDigit(codePoint) || codePoint == '_';
  }

  /** Replaces what would move the cursor, reorder the line or not be seen at all. */
  private static int harmless(int codePoint) {
    if (codePoint < ' ') {
      return codePoint == '\t' ? codePoint : 0x2400 + codePoint; // The Control Pictures block.
    }
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          0xFFFD;
      default -> codePoint;
    };
  }

  /** The terminal cells that a code point fills. */
  private static int width(int codePoint) {
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || (codePoint >= 0x1160 && codePoint <= 0x11FF)) { // Hangul vowels and finals combine.
      return 0;
    }
    return isWide(codePoint) ? 2 : 1;
  }

  /** East Asian scripts, full-width forms and emoji. */
  private static boolean isWide(int c) {
    return (c >= 0x1100 && c <= 0x115F)
        || (c >= 0x2E80 && c <= 0xA4CF && c != 0x303F)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFE30 && c <= 0xFE6F)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0xFFE0 && c <= 0xFFE6)
        || (c >= 0x1F300 && c <= 0x1F64F)
        || (c >= 0x1F680 && c <= 0x1F6FF)
        || (c >= 0x1F7E0 && c <= 0x1F7F0)
        || (c >= 0x1F900 && c <= 0x1F9FF)
        || (c >= 0x1FA70 && c <= 0x1FAFF)
        || (c >= 0x20000 && c <= 0x3FFFD)
        || (c >= 0x231A
            && c <= 0x2B55
            && "⌚⌛⏩⏪⏫⏬⏰⏳☔☕♿⚓⚡⚪⚫⚽⚾⛄⛅⛔⛪⛲⛳⛵⛺⛽✅✊✋✨❌❎❓❔❕❗➕➖➗⬛⬜⭐⭕".indexOf(c) >= 0);
  }
}
