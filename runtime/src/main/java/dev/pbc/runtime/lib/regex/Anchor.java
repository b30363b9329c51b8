package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.value.Str;

/** A test of a position that consumes nothing. Only a line feed ends a line. */
enum Anchor {
  TEXT_START,
  TEXT_END,
  /** At the end of the text, or before a line feed that ends it. */
  LAST_LINE_END,
  LINE_START,
  LINE_END,
  /** Where this search began, which is where the previous match ended. */
  SEARCH_START,
  WORD_BOUNDARY,
  NOT_WORD_BOUNDARY;

  boolean holds(Str text, int position, int searchStart) {
    int end = text.length();
    return switch (this) {
      case TEXT_START -> position == 0;
      case TEXT_END -> position == end;
      case LAST_LINE_END ->
          position == end || (position == end - 1 && text.codePointAt(position) == '\n');
      case LINE_START ->
          position == 0 || (position < end && text.codePointAt(position - 1) == '\n');
      case LINE_END -> position == end || text.codePointAt(position) == '\n';
      case SEARCH_START -> position == searchStart;
      case WORD_BOUNDARY -> isWord(text, position - 1) != isWord(text, position);
      case NOT_WORD_BOUNDARY -> isWord(text, position - 1) == isWord(text, position);
    };
  }

  private static boolean isWord(Str text, int index) {
    return index >= 0 && index < text.length() && NamedSets.WORD.contains(text.codePointAt(index));
  }
}
