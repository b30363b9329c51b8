package dev.pbc.compiler.lang.classic;

import dev.pbc.compiler.syntax.Characters;
import dev.pbc.compiler.syntax.Habit;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.source.Source;
import org.jspecify.annotations.Nullable;

/** The tokens of Primi Classic. {@code ++} and {@code --} are two tokens that touch. */
final class ClassicScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "if else while foreach function return echo true false",
          "+ - * / = == != < <= > >= . , : ; ( ) [ ] { }");

  ClassicScanner(Source source) {
    super(source, VOCABULARY);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("//");
  }

  @Override
  protected Token scan() {
    int c = peek();
    if (atNameStart()) {
      return word();
    }
    if (skipDigits()) {
      if (peek() == '.' && Characters.isDigit(peek(1))) {
        position++;
        skipDigits();
      }
      return number(lexeme(), 10);
    }
    return c == '"' || c == '\'' ? string(true) : symbol();
  }

  /** Reads a slash again, where the parser expects an operand. */
  Token regex() {
    return followsIncrement() ? symbol() : token(Kind.REGEX, verbatim("regex", true), null);
  }

  /** Error recovery expects an operand after any sign, but the slash in {@code a++ / 2} divides. */
  private boolean followsIncrement() {
    int end = position;
    while (end > 0 && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.startsWith("++", end - 2) || text.startsWith("--", end - 2);
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    content.append(skip('n') ? '\n' : '\\');
  }

  @Override
  protected @Nullable String adviceOn(Habit habit) {
    return switch (habit) {
      case ELSE_CONDITION -> "write 'else if'";
      case FORMULA -> "a script needs no '=' at its start";
      case PERCENT -> "'%' is the remainder; for a percentage write 0.15, or 15 / 100";
      case CURRENCY -> "write an amount without its currency sign";
      case DECIMAL_COMMA -> "a number has a decimal point, and no comma: 1234.5";
      case BLOCK_COMMENT, HASH_COMMENT, DASH_COMMENT -> "a comment starts with //";
      case ELIF, ELSEIF -> "write 'else if'";
      case DEF, FUNC, LAMBDA, ARROW ->
          "write function name(a, b) { ... }; functions are not values";
      case COUNTING_LOOP -> "write while (i < n) { ...; i++ }";
      case FOR_OF, FOR_IN -> "write foreach (list as x) { ... }";
      case DECLARATION -> "a variable needs no declaration: write x = 5";
      case PRINT_STATEMENT -> "write echo x";
      case COLON_BLOCK, THEN, BARE_HEAD, BARE_BODY ->
          "write if (condition) { ... }, with parentheses and braces";
      case TERNARY, SPREADSHEET_IF -> "write if (condition) { x = a } else { x = b }";
      case STRICT_EQUALITY -> "write == or !=";
      case ANGLE_INEQUALITY -> "write !=";
      case POWER -> "write x.pow(n)";
      case SYMBOL_AND, WORD_AND -> "there is no 'and': put one 'if' inside another";
      case SYMBOL_OR, WORD_OR -> "there is no 'or': use 'else if'";
      case WORD_NOT, BANG -> "there is no 'not': write x == false";
      case BARE_FRACTION -> "write a zero before the point: 0.5";
      case DOLLAR -> "a variable's name has no $";
      case THIN_ARROW -> "write a[\"name\"]";
      case BRACE_MAP -> "a map is written [\"key\": value]";
      case AMPERSAND, DOT_JOIN, BACKTICK -> "join strings with +";
      default -> null;
    };
  }
}
