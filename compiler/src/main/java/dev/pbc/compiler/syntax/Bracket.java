package dev.pbc.compiler.syntax;

import org.jspecify.annotations.Nullable;

/** A bracket that is open, and through {@code outer} all those around it. */
record Bracket(Token opener, boolean lineBreaksCount, int depth, @Nullable Bracket outer) {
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

  String closer() {
    return isBrace() ? "}" : opener.is("(") ? ")" : "]";
  }
}
