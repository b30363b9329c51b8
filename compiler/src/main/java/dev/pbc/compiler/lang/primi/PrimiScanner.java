package dev.pbc.compiler.lang.primi;

import dev.pbc.compiler.syntax.Characters;
import dev.pbc.compiler.syntax.Habit;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of modern Primi. A number's text is its digits, point and exponent, without
 * underscores.
 */
final class PrimiScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "true false null function if else for while try return break continue and or",
          "+ - * / % += -= *= /= %= ?? ! = == != < <= > >= => . .. , : ; ( ) [ ] { }");

  PrimiScanner(Source source) {
    super(source, VOCABULARY);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("//");
  }

  @Override
  protected Token scan() {
    int c = peek();
    if (c == 'r' && isQuote(peek(1))) {
      position++;
      return token(Kind.REGEX, verbatim("regex", true), null);
    }
    if (c == 'f' && isQuote(peek(1))) {
      position += 2;
      return templateText(start() + 1);
    }
    if (atNameStart()) {
      return word();
    }
    if (Characters.isDigit(c)) {
      return number();
    }
    if (lookingAt("&&") || lookingAt("||")) {
      return unexpectedCharacter(c == '&' ? "write 'and'" : "write 'or'");
    }
    return isQuote(c) ? string(true) : symbol();
  }

  private static boolean isQuote(int c) {
    return c == '"' || c == '\'';
  }

  /**
   * Whether a token is a piece of a string that an insertion follows. Its brace is the next token.
   */
  static boolean precedesInsertion(Token token) {
    return token.is(Kind.STRING) && token.payload() != null;
  }

  /** Reads the text of {@code f"..."} up to the next insertion, or past the closing quote. */
  Token templateText(int openingQuote) {
    char quote = text.charAt(openingQuote);
    StringBuilder content = new StringBuilder();
    while (!skip(quote)) {
      if (peek() == EOF) {
        rejectUnterminated(openingQuote, "string", String.valueOf(quote));
        break;
      } else if (peek() == '{' && peek(1) != '{') {
        return token(Kind.STRING, content.toString(), /* payload= */ true);
      }
      char c = text.charAt(position++);
      if (c == '\\' && peek() != EOF) {
        escape(content, quote);
        continue;
      }
      if ((c == '{' || c == '}') && !skip(c)) {
        reject(position - 1, "a lone '}' in a string with insertions", "write }} for a brace");
      }
      content.append(c);
    }
    return token(Kind.STRING, content.toString(), null);
  }

  private Token number() {
    String whole = digits();
    String fraction = "";
    if (peek() == '.' && Characters.isDigit(peek(1))) {
      position++;
      fraction = "." + digits();
    }
    String exponent = exponent();
    if (exponent.isEmpty() && NumberParser.integer(whole) == null) {
      return error(
          "Number overflow", "a literal must be below 9223372036854775808, or have an exponent");
    }
    Token number = number(whole + fraction + exponent, 10);
    return number.payload() instanceof Double real && real.isInfinite()
        ? error("Number overflow", "the largest number is about 1.8e308")
        : number;
  }

  private String exponent() {
    int from = position;
    int signLength = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && Characters.isDigit(peek(1 + signLength))) {
      position += 1 + signLength;
      skipDigits();
    }
    return text.substring(from, position);
  }

  private String digits() {
    int from = position;
    while (Characters.isDigit(peek()) || peek() == '_') {
      position++;
    }
    return text.substring(from, position).replace("_", "");
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    char c = text.charAt(position++);
    switch (c) {
      case 'n' -> content.append('\n');
      case 't' -> content.append('\t');
      case '\\', '"', '\'' -> content.append(c);
      case '\n' -> content.append("\\\n");
      default ->
          reject(
              position - 2,
              "Unrecognized string escape sequence",
              "the escapes are \\\\ \\n \\t \\\" and \\'; a regex is written r\"...\"");
    }
  }

  @Override
  protected @Nullable String adviceOn(Habit habit) {
    return switch (habit) {
      case ELSE_CONDITION -> "write 'else if'";
      case REVERSED_ASSIGNMENT -> "the operator comes first: += or *=";
      case FORMULA -> "a script needs no '=' at its start";
      case PERCENT -> "'%' is the remainder; for a percentage write 0.15, or 15 / 100";
      case CURRENCY -> "write an amount without its currency sign";
      case DECIMAL_COMMA -> "a number has a decimal point, and no comma: 1234.5";
      case BLOCK_COMMENT, HASH_COMMENT, DASH_COMMENT -> "a comment starts with //";
      case ELIF, ELSEIF -> "write 'else if'";
      case DEF, FUNC -> "write function name(a, b) { ... }";
      case LAMBDA -> "write x => x + 1";
      case COUNTING_LOOP -> "write for (i in range(n)) { ... }";
      case FOR_OF -> "write for (x in list) { ... }";
      case DECLARATION -> "a variable needs no declaration: write x = 5";
      case SWITCH -> "write if (...) { ... } else if (...) { ... }, or look the value up in a map";
      case CATCH -> "write try { ... } on error (e) { ... }";
      case THROW -> "write fail(\"why\")";
      case PRINT_STATEMENT -> "write print(x)";
      case IMPORT -> "write rules = import(\"rules.primi\")";
      case COLON_BLOCK, THEN -> "write if (condition) { ... }, with parentheses and braces";
      case BARE_HEAD -> "put it in parentheses, as in if (x > 1) { ... }";
      case BARE_BODY -> "a body needs braces, as in if (x > 1) { ... }";
      case BARE_CONDITION -> "the condition needs parentheses: a if (condition) else b";
      case COMPREHENSION -> "write list.filter(x => ...).map(x => ...)";
      case SPREADSHEET_IF, TERNARY -> "write a if (condition) else b";
      case STRICT_EQUALITY -> "write == or !=, which never convert a string to a number";
      case ANGLE_INEQUALITY -> "write !=";
      case REVERSED_COMPARISON -> "write <= or >=";
      case OPTIONAL_CHAIN -> "write a.b.c ?? default, which allows any step to be absent";
      case INCREMENT -> "write x += 1, or x -= 1";
      case POWER -> "write pow(x, n)";
      case SYMBOL_AND -> "write 'and'";
      case SYMBOL_OR -> "write 'or'";
      case WORD_NOT -> "write !x, or !(a == b)";
      case WORD_AND, WORD_OR -> "write 'and' and 'or' in lower case";
      case IS_NONE -> "write null";
      case BARE_FRACTION -> "write a zero before the point: 0.5";
      case DOLLAR -> "a variable's name has no $";
      case THIN_ARROW -> "write a.name";
      case PAIR_ARROW, BRACE_MAP -> "a map is written [\"key\": value]";
      case SLICE -> "write x.slice(from, to)";
      case TUPLE -> "a list is written [a, b]";
      case REGEX_FLAGS -> "flags go inside the pattern: r\"(?i)abc\"";
      case SLASH_REGEX -> "a regex is written r\"abc\"";
      case BACKTICK -> "write f\"total: {x}\"";
      case AMPERSAND, DOT_JOIN -> "join strings with +, or write f\"total: {x}\"";
      case NEW -> "there are no classes: use a map such as [\"key\": value]";
      default -> null;
    };
  }
}
