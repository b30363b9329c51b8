package dev.pbc.compiler.lang.firic;

import dev.pbc.compiler.syntax.Habit;
import dev.pbc.compiler.syntax.PlainScanner;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.source.Source;
import org.jspecify.annotations.Nullable;

/** The tokens of Firic. */
final class FiricScanner extends PlainScanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.of(
          "break continue else elseif export for func if import in let return var while",
          "( ) [ ] { } , ; : . ? ~ ! == != < <= > >= ** // * / % + - << >> & ^ | && || "
              + "= **= //= *= /= %= += -= <<= >>= &= ^= |= &&= ||=");

  FiricScanner(Source source) {
    super(source, VOCABULARY, /* stringsSpanLines= */ false);
  }

  @Override
  protected boolean skipComment() {
    return skipLineComment("--");
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    if (skip('n')) {
      content.append('\n');
    } else if (peek() == '\\' || peek() == quote) {
      content.append(text.charAt(position++));
    } else {
      reject(position - 1, "invalid escape sequence", "the escapes are \\\\, \\\" and \\n");
    }
  }

  @Override
  protected @Nullable String adviceOn(Habit habit) {
    return switch (habit) {
      case ELSE_CONDITION -> "write elseif";
      case REVERSED_ASSIGNMENT -> "the operator comes first: += or *=";
      case DOT_LENGTH -> "write len(x)";
      case FORMULA -> "a script needs no '=' at its start";
      case PERCENT -> "'%' is the remainder; for a percentage write 0.15, or 15 / 100";
      case CURRENCY -> "write an amount without its currency sign";
      case DECIMAL_COMMA -> "a number has a decimal point, and no comma: 1234.5";
      case BLOCK_COMMENT, HASH_COMMENT, SLASH_COMMENT -> "a comment starts with --";
      case ELIF -> "write elseif";
      case DEF, FUNCTION -> "write func name(a, b) { ... }";
      case LAMBDA, ARROW -> "write func(x) { return x + 1 }";
      case COUNTING_LOOP -> "write for i in range(1, n) { ... }";
      case FOR_OF, FOREACH -> "write for x in array { ... }";
      case FOR_IN -> "write for x in array { ... }, with one variable and no parentheses";
      case SWITCH -> "write if ... { ... } elseif ... { ... }";
      case COLON_BLOCK, THEN -> "write if condition { ... }, with braces";
      case SPREADSHEET_IF -> "write condition ? a : b";
      case STRICT_EQUALITY -> "write == or !=, which never convert";
      case ANGLE_INEQUALITY -> "write !=";
      case OPTIONAL_CHAIN, COALESCE -> "write x == null ? default : x";
      case INCREMENT -> "write x += 1";
      case WORD_NOT -> "write !x";
      case WORD_AND -> "write &&";
      case WORD_OR -> "write ||";
      case WORD_IN -> "write array.contains(x)";
      case DOLLAR -> "a variable's name has no $";
      case THIN_ARROW -> "write dictionary[\"name\"]";
      case PAIR_COLON -> "a dictionary is written {\"key\": value}";
      case SLICE -> "write slice(x, from, to)";
      case TUPLE -> "an array is written [a, b]";
      case BACKTICK, DOT_JOIN -> "join strings with +";
      default -> null;
    };
  }
}
