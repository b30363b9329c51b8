package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.Characters;
import java.util.Set;

/**
 * Tells an attribute, {@code #[Name(arguments)]}, from a comment that starts with a bracket.
 * Attributes mean nothing in MiniPHP, so all that matters is where one ends.
 *
 * <p>It is an attribute only if it is well formed and stands before something that PHP lets it
 * describe. So {@code #[todo] check this} is a comment to the end of its line.
 */
final class Attributes {
  /** The answer of {@link #endOf} for a comment. */
  static final int NONE = -1;

  /**
   * The failed attempts may together read the text this many times. Each line could open a string
   * that never closes, and following them all to the end would take quadratic time. Once this
   * allowance is spent, an attribute is recognised only if its declaration starts on the same line.
   */
  private static final int WASTED_PASSES = 16;

  private static final int END = -1;
  private static final Set<String> MODIFIERS =
      Set.of("public", "protected", "private", "static", "final", "abstract", "readonly", "var");

  private final String text;
  private long allowance;
  private int position;

  /** Nothing from this offset on is read. */
  private int limit;

  // The line that was last searched for its end, so that many attributes on it share one search.
  private int lineFrom;
  private int lineEnd = -1;

  Attributes(String text) {
    this.text = text;
    this.allowance = (long) WASTED_PASSES * text.length();
  }

  /**
   * Returns where the declaration starts that the attributes at an offset describe, or {@link
   * #NONE}.
   *
   * @param beforeParameter whether a parameter may start here; elsewhere a bare variable is code
   */
  int endOf(int start, boolean beforeParameter) {
    position = start;
    limit = allowance > 0 ? text.length() : endOfLine(start);
    if (group()) {
      skipFurtherGroups();
      int end = position;
      if (declaration(beforeParameter)) {
        return end;
      }
    }
    allowance -= position - start;
    return NONE;
  }

  private void skipFurtherGroups() {
    for (skipBlanks(); at("#["); skipBlanks()) {
      int start = position;
      if (!group()) {
        allowance -= position - start;
        if (allowance <= 0) {
          limit = Math.min(limit, endOfLine(start));
        }
        position = Math.min(limit, endOfLine(start));
      }
    }
  }

  // group = "#[" attribute { "," attribute } [ "," ] "]"
  private boolean group() {
    position += "#[".length();
    do {
      if (word().isEmpty() || (accept("(") && !arguments())) {
        return false;
      }
      if (!accept(",")) {
        return accept("]");
      }
    } while (!accept("]"));
    return true;
  }

  /** Reads from just after a "(" to just after its ")". The brackets between must pair up. */
  private boolean arguments() {
    StringBuilder closers = new StringBuilder(")");
    while (closers.length() > 0) {
      skipBlanks();
      int c = peek();
      if (c == END || c == ';' || c == '#') {
        return false;
      }
      position++;
      if (c == '(' || c == '[') {
        closers.append(c == '(' ? ')' : ']');
      } else if (c == ')' || c == ']') {
        if (c != closers.charAt(closers.length() - 1)) {
          return false;
        }
        closers.setLength(closers.length() - 1);
      } else if (c == '"' || c == '\'') {
        skipString(c);
      }
    }
    return true;
  }

  private void skipString(int quote) {
    while (peek() != END && peek() != quote) {
      position += peek() == '\\' ? 2 : 1;
    }
    position++;
  }

  // What follows the attributes. Enough of it is read to tell code from prose.

  private boolean declaration(boolean beforeParameter) {
    boolean takesVariable = beforeParameter;
    String first = Characters.lowerAscii(declaredName());
    while (MODIFIERS.contains(first)) {
      takesVariable = true;
      first = Characters.lowerAscii(declaredName());
    }
    return switch (first) {
      case "function", "fn" -> {
        accept("&");
        declaredName();
        yield accept("(");
      }
      case "class", "interface", "trait" -> restOfClassHead("{");
      case "enum" -> restOfClassHead("{:");
      case "const" -> !declaredName().isEmpty() && accept("=");
      default -> takesVariable && restOfVariable();
    };
  }

  private boolean restOfClassHead(String followers) {
    return startsInheritance(declaredName()) || acceptOneOf(followers) || startsInheritance(word());
  }

  private static boolean startsInheritance(String word) {
    return word.equalsIgnoreCase("extends") || word.equalsIgnoreCase("implements");
  }

  /** Reads on from the first word of a type, if there is one, past the variable. */
  private boolean restOfVariable() {
    while (acceptOneOf("?|&()") || accept("...")) {
      declaredName();
    }
    return accept("$") && !declaredName().isEmpty() && acceptOneOf(",)=;}");
  }

  // The small parts of the grammar. Each first skips any blanks and comments.

  /** Reads a name, perhaps with a namespace. It is empty if none comes. */
  private String word() {
    skipBlanks();
    int start = position;
    while (startsWord(peek()) || (position > start && Characters.isDigit(peek()))) {
      position++;
    }
    return position == start ? "" : text.substring(start, position);
  }

  private static boolean startsWord(int c) {
    return c == '\\' || c >= 128 || Characters.isNameStart(c);
  }

  /** As {@link #word}, but with the hyphens and dots that MiniPHP allows in a name. */
  private String declaredName() {
    skipBlanks();
    int start = position;
    if (word().isEmpty()) {
      return "";
    }
    while (!at("...") && (at("-") || at(".") || continuesWord(peek()))) {
      position++;
    }
    return text.substring(start, position);
  }

  private static boolean continuesWord(int c) {
    return startsWord(c) || Characters.isDigit(c);
  }

  private boolean accept(String symbol) {
    skipBlanks();
    boolean found = at(symbol);
    position += found ? symbol.length() : 0;
    return found;
  }

  private boolean acceptOneOf(String symbols) {
    skipBlanks();
    boolean found = symbols.indexOf(peek()) >= 0;
    position += found ? 1 : 0;
    return found;
  }

  private void skipBlanks() {
    while (true) {
      if (peek() == ' ' || peek() == '\t' || peek() == '\n') {
        position++;
      } else if (at("//") || (at("#") && !at("#["))) {
        position = endOfLine(position);
      } else if (at("/*")) {
        position += 2;
        while (peek() != END && !at("*/")) {
          position++;
        }
        position += 2;
      } else {
        return;
      }
    }
  }

  private int endOfLine(int from) {
    if (from < lineFrom || from > lineEnd) {
      int found = text.indexOf('\n', from);
      lineFrom = from;
      lineEnd = found < 0 ? text.length() : found;
    }
    return lineEnd;
  }

  private boolean at(String symbol) {
    return position + symbol.length() <= limit && text.startsWith(symbol, position);
  }

  private int peek() {
    return position < limit ? text.charAt(position) : END;
  }
}
