package dev.pbc.compiler.syntax;

import org.jspecify.annotations.Nullable;

/** A bracket that is open, with the nearest bracket and the nearest brace around it. */
record Bracket(
    Token opener,
    boolean lineBreaksCount,
    int depth,
    @Nullable Bracket outer,
    @Nullable Bracket outerBrace) {
  static Bracket open(Token opener, boolean lineBreaksCount, @Nullable Bracket outer) {
    return outer == null
        ? new Bracket(opener, lineBreaksCount, 1, null, null)
        : new Bracket(opener, lineBreaksCount, outer.depth + 1, outer, outer.nearestBrace());
  }

  static boolean opens(Token token) {
    char c = soleChar(token);
    return c == '(' || c == '[' || c == '{';
  }

  static boolean closes(Token token) {
    char c = soleChar(token);
    return c == ')' || c == ']' || c == '}';
  }

  private static char soleChar(Token token) {
    return token.is(Token.Kind.SYMBOL) && token.text().length() == 1 ? token.text().charAt(0) : ' ';
  }

  boolean isBrace() {
    return opener.is("{");
  }

  @Nullable Bracket nearestBrace() {
    return isBrace() ? this : outerBrace;
  }

  String closer() {
    return closerOf(opener);
  }

  static String closerOf(Token opener) {
    return opener.is("{") ? "}" : opener.is("(") ? ")" : "]";
  }
}
