package dev.pbc.compiler.syntax;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Syntax that people bring from JavaScript, Python, PHP or a spreadsheet. It is looked for only
 * where a statement has failed to parse, and each language says what it has in its place.
 *
 * <p>A pattern covers all the places at which a parser may notice the habit. Its first group is the
 * part to underline. The first habit that fits is taken, so the specific ones come first.
 */
public enum Habit {
  BLOCK_COMMENT("(/\\*.*?(?:\\*/|$))"),
  HASH_COMMENT("(#.*)"),
  SLASH_COMMENT("(?:^|[;{])\\s*(//.*)"),
  DASH_COMMENT("^(-- .*)"),
  FORMULA("^(=).*"),
  ELIF("\\b(elif|elsif)\\b[^{]*\\{?"),
  ELSEIF("\\b(elseif)\\b[^{]*\\{?"),
  DEF("^(def)\\s+\\w+\\s*\\(.*"),
  FUNCTION("\\b(function)\\b\\s*\\w*\\s*\\([^{]*\\{?"),
  FUNC("\\b(func|fn|fun)\\s+\\w+\\s*\\(.*"),
  LAMBDA("\\b(lambda)\\b[\\w, ]*:"),
  ARROW("[\\w$)]\\s*(=>)"),
  COUNTING_LOOP("^for\\s*(\\(?[^;{]*;[^;{]*;[^{]*\\)?)"),
  FOR_OF("^for\\s*\\(?\\s*(?:(?:const|let|var)\\s+)?\\$?\\w+\\s+(of)\\b"),
  FOREACH("^(foreach)\\b[^{]*\\{?"),
  FOR_IN("^(for)\\s*\\(?\\s*[$\\w, ]+\\s+in\\b[^{]*\\{?"),
  DECLARATION("(?:^|\\()(let|var|const|int|float|string)\\s+\\$?\\w+"),
  SWITCH("^(switch|match)\\b[^{=]*\\{.*"),
  CATCH("\\b(catch|except)\\b"),
  THROW("^(throw|raise)\\s+[\\w\"']"),
  RETURN("\\b(return)\\s+\\S"),
  PRINT_STATEMENT("^(print|puts)\\s+[\"'\\w$]"),
  IMPORT("^(import|from|require)\\s+[\"'\\w].*"),
  COLON_BLOCK("^(?:if|elif|else|while|for)\\b[^{?]*(:)\\s*$"),
  THEN("^if\\b[^{]*\\b(then)\\b"),
  BARE_HEAD("^(?:if|while|for)\\s+([^\\s(][^{]*?)\\s*(?:\\{|$)"),
  BARE_BODY("^(?:if|while|for)\\s*\\((?:[^()]|\\((?:[^()]|\\([^()]*\\))*\\))*\\)\\s*([\\w$]+)"),
  BARE_CONDITION("\\S\\s+if\\s+([^\\s(].*?)\\s+else\\b"),
  COMPREHENSION("\\[[^\\]]*\\s(for)\\s.*\\bin\\b"),
  SPREADSHEET_IF("\\b((?i:if)\\s*\\()[^{]*[,;].*"),
  IF_STATEMENT("^(if|while)\\b"),
  ELSE_CONDITION("\\b(else\\s*\\()"),
  REVERSED_ASSIGNMENT("\\s(=[+*/])\\s"),
  DOT_LENGTH("(\\.(?:length|size))\\b(?!\\()"),
  STRICT_EQUALITY("([=!]==)"),
  ANGLE_INEQUALITY("(<>)"),
  REVERSED_COMPARISON("(=<|(?<=\\s)=>(?=\\s*\\d+\\s*\\)))"),
  OPTIONAL_CHAIN("(\\?\\.)"),
  COALESCE("(\\?\\?)"),
  TERNARY("(\\?[^:]*:)"),
  INCREMENT("([\\w\\]]\\+\\+|[\\w\\]]--|\\+\\+\\w)\\s*\\S?"),
  COMPOUND_ASSIGNMENT("([-+*/]=)"),
  POWER("(\\*\\*|\\^)"),
  SYMBOL_AND("(&&)"),
  SYMBOL_OR("(\\|\\|)"),
  WORD_NOT("\\b(not|NOT)\\s+[\\w$\"'!]"),
  WORD_AND("\\s(and|AND)\\s"),
  WORD_OR("\\s(or|OR)\\s"),
  WORD_IN("\\s(in)\\s"),
  IS_NONE("\\bis\\s+(?:not\\s+)?(None|NULL|nil|undefined)\\b"),
  BANG("(!)[\\w(]"),
  PERCENT("(\\d+%)\\s*(?:$|[^\\w\\s($-])"),
  CURRENCY("(\\p{Sc} ?\\d[\\d.]*|\\d[\\d.]* ?[\\p{Sc}&&[^$]])"),
  DECIMAL_COMMA("(\\b\\d+,\\d+\\b)"),
  BARE_FRACTION("(?<![\\w.)\\]])(\\.\\d+)"),
  DOLLAR("(\\$\\w+)"),
  BARE_VARIABLE("^([A-Za-z_]\\w*)\\s*[-+*/.]?=(?!=)"),
  THIN_ARROW("(->)\\w"),
  PAIR_ARROW("[\\[(,]\\s*[\"'\\w][^,\\[]*?(=>)"),
  PAIR_COLON("(?:^|\\[)\\s*[\"'][^\"']*[\"']\\s*(:)"),
  BRACE_MAP("(?:^|[=(,:\\[]|return)\\s*(\\{\\s*(?:\\}|[\"'\\w][^:;{]*:|$))"),
  SLICE("\\w(\\[[^\\[\\]]*:[^\\[\\]]*\\])"),
  SQUARE_LIST("(?:^|[=(,]|in)\\s*(\\[)"),
  SQUARE_INDEX("[\\w)](\\[)"),
  TUPLE("(?:=|in)\\s*(\\([^()]*,[^()]*\\))"),
  REGEX_FLAGS("\\br(?:\"[^\"]*\"|'[^']*')([imsx]+)\\b"),
  SLASH_REGEX("[=(,]\\s*(/[^/]+/)"),
  BACKTICK("(`[^`]*`?)"),
  AMPERSAND("[\"'\\w)]\\s*(&)\\s*[\"']|[\"']\\s*&\\s*\\w"),
  DOT_JOIN("[\"'\\w)]\\s+(\\.)\\s+\\S|[\"']\\.[\"']"),
  DOT_FIELD("[\\w)\\]](\\.\\w+)(?!\\w*\\()"),
  BRACE_BLOCK("[\\w):]\\s*(\\{)"),
  NEW("\\b(new)\\s+\\w");

  /** So much text on either side of an error is searched, which also bounds the backtracking. */
  private static final int REACH = 120;

  /** A habit that has been found, and the advice on it. */
  record Found(int start, int end, String advice) {}

  private final String pattern;

  Habit(String pattern) {
    this.pattern = pattern;
  }

  /** Looks around an error in a statement that starts at an offset. */
  static @Nullable Found near(Scanner scanner, int statement, int error) {
    String text = scanner.text;
    int lineEnd = text.indexOf('\n', error) < 0 ? text.length() : text.indexOf('\n', error);
    int from = Math.min(error, Math.max(statement, error - REACH));
    String window = withoutStrings(text.substring(from, Math.min(lineEnd, error + REACH)));
    for (Habit habit : values()) {
      String advice = scanner.adviceOn(habit);
      Matcher match =
          advice == null || (from > statement && habit.pattern.startsWith("^"))
              ? null
              : Pattern.compile(habit.pattern, Pattern.UNICODE_CHARACTER_CLASS).matcher(window);
      while (match != null && match.find()) {
        if (match.start() <= error - from && error - from <= match.end()) {
          int group = match.start(1) < 0 ? 0 : 1;
          return new Found(
              from + match.start(group), from + match.end(group), Objects.requireNonNull(advice));
        }
      }
    }
    return null;
  }

  /** Blanks what is inside quotes, so that no pattern matches there. */
  private static String withoutStrings(String code) {
    char[] chars = code.toCharArray();
    char quote = 0;
    for (int at = 0; at < chars.length; at++) {
      char c = chars[at];
      if (quote == 0 || c == quote) {
        quote = quote == 0 && (c == '"' || c == '\'') ? c : 0;
      } else {
        chars[at] = ' ';
        if (c == '\\' && at + 1 < chars.length) {
          chars[++at] = ' ';
        }
      }
    }
    return new String(chars);
  }
}
