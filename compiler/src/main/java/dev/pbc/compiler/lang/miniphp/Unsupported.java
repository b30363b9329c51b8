package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.Token;
import org.jspecify.annotations.Nullable;

/** The parts of PHP that MiniPHP leaves out. Each is recognised by a token that only it uses. */
final class Unsupported {
  static final String KEYWORDS =
      "namespace trait interface implements abstract final readonly enum yield static const self"
          + " global include include_once require require_once eval declare exit die goto switch"
          + " match do clone list";

  static final String NESTED_DECLARATION = "declaring a function or class below the top level";

  private Unsupported() {}

  static String message(String feature) {
    return feature + " is not supported";
  }

  /** The feature that an unexpected token belongs to, or null if it is an ordinary mistake. */
  static @Nullable String featureOf(Token token) {
    if (!token.isFixed()) {
      return null;
    }
    return switch (token.text()) {
      case "&" -> "a reference ('&' outside a closure's 'use' list)";
      case "\\" -> "a namespace ('\\')";
      case "use" -> "'use' outside a closure";
      case "::" -> "static access ('::' except after 'parent')";
      case "..." -> "spreading or gathering with '...'";
      case "?->" -> "the null-safe operator '?->'";
      case "@" -> "silencing errors with '@'";
      case "$$", "${" -> "a variable variable ('" + token.text() + "')";
      case "<<<" -> "a heredoc ('<<<')";
      case "`" -> "running a command in backticks";
      case "(real)" -> "the cast (real), an old spelling of (float),";
      case "(unset)" -> "the cast (unset)";
      case "yield" -> "a generator ('yield')";
      default ->
          (" " + KEYWORDS + " ").contains(" " + token.text() + " ")
              ? "'" + token.text() + "'"
              : null;
    };
  }

  static boolean isSuperglobal(String variable) {
    return switch (variable) {
      case "$GLOBALS", "$_GET", "$_POST", "$_SERVER", "$_ENV" -> true;
      default -> false;
    };
  }

  /** Whether a lower-case name is that of a PHP function that reaches outside the script. */
  static boolean isInputOutput(String function) {
    return switch (function) {
      case "fopen",
          "fclose",
          "fread",
          "fgets",
          "fwrite",
          "fprintf",
          "file",
          "file_get_contents",
          "file_put_contents",
          "readline",
          "unlink",
          "exec",
          "system",
          "shell_exec",
          "getenv" ->
          true;
      default -> false;
    };
  }
}
