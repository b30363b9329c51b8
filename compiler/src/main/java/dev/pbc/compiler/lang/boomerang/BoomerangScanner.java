package dev.pbc.compiler.lang.boomerang;

import dev.pbc.compiler.syntax.Habit;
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

  @Override
  protected @Nullable String adviceOn(Habit habit) {
    return switch (habit) {
      case IF_STATEMENT -> "write when: condition: a else: b; to repeat, use for or recursion";
      case FORMULA -> "a script needs no '=' at its start";
      case PERCENT -> "'%' is the remainder; for a percentage write 0.15, or 15 / 100";
      case CURRENCY -> "write an amount without its currency sign";
      case DECIMAL_COMMA -> "a number has a decimal point, and no comma: 1234.5";
      case BLOCK_COMMENT, SLASH_COMMENT -> "a comment starts with #";
      case DEF, FUNCTION, FUNC, LAMBDA, ARROW -> "write name = func a, b: a + b;";
      case DECLARATION -> "a variable needs no declaration: write x = 5;";
      case RETURN -> "a function's body is one expression, and needs no 'return'";
      case PRINT_STATEMENT -> "write print <- (x,);";
      case ELIF, ELSEIF, THEN, SPREADSHEET_IF, TERNARY, BARE_CONDITION ->
          "write when: condition: a else: b";
      case STRICT_EQUALITY -> "write == or !=";
      case ANGLE_INEQUALITY -> "write !=";
      case COMPOUND_ASSIGNMENT -> "write x = x + 1";
      case SYMBOL_AND -> "write 'and'";
      case SYMBOL_OR -> "write 'or'";
      case BANG -> "write 'not'";
      case DOLLAR -> "a variable's name has no $";
      case SQUARE_LIST -> "a list is written (a, b), and a list of one (a,)";
      case SQUARE_INDEX -> "write list @ 0";
      case DOT_FIELD, THIN_ARROW -> "a map is a function of its keys: write order <- (\"total\",)";
      case BRACE_BLOCK, BRACE_MAP ->
          "there are no braces: write when: condition: a else: b, or for x in list: e";
      default -> null;
    };
  }
}
