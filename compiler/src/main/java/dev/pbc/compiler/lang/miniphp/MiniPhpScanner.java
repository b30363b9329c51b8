package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.Characters;
import dev.pbc.compiler.syntax.Habit;
import dev.pbc.compiler.syntax.Scanner;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.compiler.syntax.Vocabulary;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.source.Source;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * MiniPHP's tokens. A double-quoted string comes in pieces: the parser asks in turn for an {@link
 * #insertion} and for more {@link #templateText}.
 */
final class MiniPhpScanner extends Scanner {
  private static final Vocabulary VOCABULARY =
      Vocabulary.ignoringCase(
          "and array as break catch class continue echo else elseif empty extends false finally fn"
              + " for foreach function if instanceof isset new null or parent print private"
              + " protected public return throw true try unset use while xor "
              + Unsupported.KEYWORDS,
          "( ) [ ] { } , ; : :: ? ?? -> => ++ -- + - * / % ** . & | ^ ~ << >> ! && || < <= > >= =="
              + " != <> === !== <=> = += -= *= /= %= **= .= &= |= ^= <<= >>= ??="
              + " \\ ... ?-> @ $$ ${ <<< `");

  private final Attributes attributes;

  private boolean beforeParameter;

  MiniPhpScanner(Source source) {
    super(source, VOCABULARY);
    this.attributes = new Attributes(text);
  }

  /** Says whether the next token could start a parameter, which decides what an attribute is. */
  void expectParameter(boolean expected) {
    beforeParameter = expected;
  }

  /** Whether a token is a piece of a string that an insertion follows. */
  static boolean precedesInsertion(Token token) {
    return token.is(Kind.STRING) && token.payload() != null;
  }

  @Override
  protected boolean skipComment() {
    return switch (peek()) {
      case '#' -> skipAttributes() || skipLineComment("#");
      case '/' -> skipLineComment("//") || skipBlockComment("/*", "*/");
      case '<' -> skipOpeningTag();
      case '?' -> lookingAt("?>") && isBlankBetween(position + 2, text.length()) && skip("?>");
      default -> false;
    };
  }

  private boolean skipAttributes() {
    int end = lookingAt("#[") ? attributes.endOf(position, beforeParameter) : Attributes.NONE;
    if (end == Attributes.NONE) {
      return false;
    }
    position = end;
    return true;
  }

  private boolean skipOpeningTag() {
    String tag = "<?php";
    if (!text.regionMatches(true, position, tag, 0, tag.length())
        || !isBlankBetween(source.codeStart(), position)) {
      return false;
    }
    position += tag.length();
    return true;
  }

  private boolean isBlankBetween(int from, int to) {
    int offset = from;
    while (offset < to && text.charAt(offset) <= ' ') {
      offset++;
    }
    return offset >= to;
  }

  @Override
  protected Token scan() {
    int c = peek();
    if (startsName(position)) {
      skipName();
      return endWord();
    }
    if (startsVariable(position)) {
      return token(Kind.VARIABLE, variable().name(), null);
    }
    if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(peek(1)))) {
      return number();
    }
    return switch (c) {
      case '\'' -> string(true);
      case '"' -> templateText(position++);
      case '(' -> castOrBracket();
      default -> symbol();
    };
  }

  // Names

  private int codePointAt(int offset) {
    return offset < text.length() ? text.codePointAt(offset) : EOF;
  }

  private boolean startsName(int offset) {
    int c = codePointAt(offset);
    return c < 128 ? Characters.isNameStart(c) : Character.isLetter(c);
  }

  private boolean continuesName(int offset) {
    int c = codePointAt(offset);
    return c < 128 ? Characters.isNamePart(c) : Character.isLetterOrDigit(c);
  }

  private boolean startsVariable(int offset) {
    return codePointAt(offset) == '$' && startsName(offset + 1);
  }

  private void skipName() {
    while (continuesName(position)
        || ((peek() == '-' || peek() == '.') && continuesName(position + 1))) {
      position += Character.charCount(codePointAt(position));
    }
  }

  private String name() {
    int from = position;
    skipName();
    return text.substring(from, position);
  }

  private PhpExpr.Var variable() {
    int from = position++;
    skipName();
    String name = text.substring(from, position);
    if (Unsupported.isSuperglobal(name)) {
      reject(from, Unsupported.message("the superglobal " + name), null);
    }
    return new PhpExpr.Var(name, from);
  }

  private Token castOrBracket() {
    position++;
    skipBlanks();
    int from = position;
    while (Characters.isNameStart(peek())) {
      position++;
    }
    int to = position;
    skipBlanks();
    String type = skip(')') ? castType(Characters.lowerAscii(text.substring(from, to))) : null;
    if (type != null) {
      return token(Kind.SYMBOL, "(" + type + ")", null);
    }
    position = start();
    return symbol();
  }

  /** The usual spelling of a word that makes a cast in PHP; null for any other word. */
  private static @Nullable String castType(String word) {
    return switch (word) {
      case "integer" -> "int";
      case "double" -> "float";
      case "binary" -> "string";
      case "boolean" -> "bool";
      case "int", "float", "string", "bool", "array", "object", "real", "unset" -> word;
      default -> null;
    };
  }

  private void skipBlanks() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\n') {
      position++;
    }
  }

  // Numbers

  private Token number() {
    int radix = peek() == '0' ? radixOf(peek(1)) : 10;
    if (radix != 10 && Characters.digit(peek(2), radix) >= 0) {
      position += 2;
      skipDigitGroups(radix);
      return number(digitsFrom(start() + 2), radix);
    }
    skipDigitGroups(10);
    int integerEnd = position;
    if (skip('.')) {
      skipDigitGroups(10);
    }
    int signLength = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && Characters.isDigit(peek(1 + signLength))) {
      position += 1 + signLength;
      skipDigitGroups(10);
    }
    String digits = digitsFrom(start());
    if (position > integerEnd || digits.charAt(0) != '0') {
      return number(digits, 10);
    }
    if (digits.indexOf('8') >= 0 || digits.indexOf('9') >= 0) {
      return error("invalid octal number", "a leading 0 makes a number octal");
    }
    return number(digits, 8);
  }

  private static int radixOf(int marker) {
    return switch (marker) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  private void skipDigitGroups(int radix) {
    while (Characters.digit(peek(), radix) >= 0) {
      position += peek(1) == '_' && Characters.digit(peek(2), radix) >= 0 ? 2 : 1;
    }
  }

  private String digitsFrom(int offset) {
    return text.substring(offset, position).replace("_", "");
  }

  // Strings

  /** Reads up to the next insertion, or past the end, of the string that opened at an offset. */
  Token templateText(int opener) {
    StringBuilder content = new StringBuilder();
    while (!skip('"')) {
      if (peek() == EOF) {
        rejectUnterminated(opener, "string", "\"");
        break;
      }
      if (startsVariable(position) || lookingAt("${") || lookingAt("{$")) {
        return token(Kind.STRING, content.toString(), true);
      }
      char c = text.charAt(position++);
      if (c == '\\') {
        escape(content, '"');
      } else {
        content.append(c);
      }
    }
    return token(Kind.STRING, content.toString(), null);
  }

  /** Reads the brace that opens an inserted expression, or a simple insertion with its tree. */
  Token insertion() {
    if (skip("${") || skip('{')) {
      return token(Kind.SYMBOL, "{", null);
    }
    PhpExpr inserted = variable();
    int at = position;
    if (skip('[')) {
      inserted = new PhpExpr.Index(inserted, simpleKey(), at);
    } else if (lookingAt("->") && startsName(position + 2)) {
      position += 2;
      inserted = new PhpExpr.Property(inserted, name(), at);
    }
    return token(Kind.VARIABLE, inserted);
  }

  private PhpExpr simpleKey() {
    int from = position;
    PhpExpr key = null;
    if (startsVariable(position)) {
      key = variable();
    } else if (startsName(position)) {
      key = new PhpExpr.Literal(name());
    } else if (Characters.isDigit(peek(peek() == '-' ? 1 : 0))) {
      position++;
      skipDigits();
      String digits = text.substring(from, position);
      key =
          new PhpExpr.Literal(
              Objects.requireNonNullElse(NumberParser.canonicalInteger(digits), digits));
    }
    if (key == null || !skip(']')) {
      reject(
          position,
          "expected a number, a word or a variable, and then ']'",
          "for any other key, put the insertion in braces: \"{$a['key']}\"");
      return PhpExpr.Literal.NULL;
    }
    return key;
  }

  @Override
  protected void escape(StringBuilder content, char quote) {
    int c = peek();
    int control = "ntrvfe".indexOf(c);
    if (c == quote || c == '\\' || (quote == '"' && c == '$')) {
      content.append(text.charAt(position++));
    } else if (quote != '"') {
      content.append('\\');
    } else if (control >= 0) {
      position++;
      content.append("\n\t\r\013\f\033".charAt(control));
    } else if (Characters.digit(c, 8) >= 0) {
      content.append((char) (escapedNumber(8, 3) & 0xFF));
    } else if (c == 'x' && Characters.digit(peek(1), 16) >= 0) {
      position++;
      content.append((char) escapedNumber(16, 2));
    } else if (skip("u{")) {
      unicodeEscape(content);
    } else {
      // As in PHP, a brace that follows a backslash opens no insertion.
      content.append(skip('{') ? "\\{" : "\\");
    }
  }

  private void unicodeEscape(StringBuilder content) {
    int from = position;
    long codePoint = escapedNumber(16, 15);
    if (position == from || !skip('}') || codePoint > Character.MAX_CODE_POINT) {
      reject(from - 3, "invalid Unicode escape", "write it as in \\u{1F600}");
    } else {
      content.appendCodePoint((int) codePoint);
    }
  }

  private long escapedNumber(int radix, int maxDigits) {
    long value = 0;
    for (int count = 0; count < maxDigits && Characters.digit(peek(), radix) >= 0; count++) {
      value = value * radix + Characters.digit(text.charAt(position++), radix);
    }
    return value;
  }

  @Override
  protected @Nullable String adviceOn(Habit habit) {
    return switch (habit) {
      case FORMULA -> "a script needs no '=' at its start";
      case PERCENT -> "'%' is the remainder; for a percentage write 0.15, or 15 / 100";
      case CURRENCY -> "write an amount without its currency sign";
      case DECIMAL_COMMA -> "a number has a decimal point, and no comma: 1234.5";
      case ELIF -> "write elseif";
      case DEF, FUNC -> "write function name($a, $b) { ... }";
      case LAMBDA -> "write fn($x) => $x + 1";
      case FOR_OF, FOR_IN -> "write foreach ($list as $x) { ... }";
      case DECLARATION -> "a variable needs no declaration: write $x = 5;";
      case COLON_BLOCK, THEN -> "write if ($condition) { ... }, with braces";
      case SPREADSHEET_IF, BARE_CONDITION -> "write $condition ? $a : $b";
      case REVERSED_COMPARISON -> "write <= or >=";
      case WORD_NOT -> "write !$x";
      case WORD_IN -> "write in_array($x, $array)";
      case BARE_VARIABLE -> "a variable's name starts with $";
      case PAIR_COLON, BRACE_MAP -> "an array with keys is written ['key' => $value]";
      case SLICE -> "write array_slice($array, $offset, $length), or substr for a string";
      default -> null;
    };
  }
}
