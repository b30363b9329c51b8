package dev.pbc.vm.jsr223;

import dev.pbc.Language;
import dev.pbc.Script;
import dev.pbc.SyntaxException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The pieces of source that {@code javax.script} asks a factory to write. */
final class Snippets {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern KEYWORD = Pattern.compile("(?i)true|false|null");
  private static final Pattern COMMENT_MARK = Pattern.compile("//|#|--");

  /** Primi Classic reads a string literal of this form as a number. */
  private static final Pattern NUMERAL = Pattern.compile("[0-9]+(\\.[0-9]+)?");

  /**
   * The places where text is cut into separate Primi Classic literals: on both sides of a quote,
   * and between a backslash and an "n".
   */
  private static final Pattern CLASSIC_CUT = Pattern.compile("(?=\")|(?<=\")|(?<=\\\\)(?=n)");

  private Snippets() {}

  /** The receiver and the arguments are the names of bindings. */
  static String methodCall(
      Language language, String receiver, String method, List<String> arguments) {
    String list = String.join(", ", arguments);
    return switch (language) {
      case PRIMI, PRIMI_CLASSIC, FIRIC -> receiver + "." + method + "(" + list + ")";
      case BOOMERANG -> method + " <- (" + receiver + ", " + list + ")";
      case MINIPHP ->
          phpVariable(receiver)
              + "->"
              + method
              + arguments.stream()
                  .map(Snippets::phpVariable)
                  .collect(Collectors.joining(", ", "(", ")"));
    };
  }

  /** Anything but a bare name is taken to be an expression already. */
  private static String phpVariable(String name) {
    return NAME.matcher(name).matches() && !KEYWORD.matcher(name).matches() ? "$" + name : name;
  }

  /** Only MiniPHP can spell a carriage return. The others print a line break for it. */
  static String output(Language language, String text) {
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    return switch (language) {
      case PRIMI, FIRIC -> "print(\"" + escaped(lines) + "\")";
      case MINIPHP -> "echo \"" + escaped(text).replace("$", "\\$").replace("\r", "\\r") + "\"";
      case PRIMI_CLASSIC -> "echo " + classicString(lines);
      // Boomerang has no escapes, and so no way to write a double quote.
      case BOOMERANG -> "print <- (\"" + lines.replace('"', '\'') + "\",)";
    };
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }

  /** Primi Classic cannot escape a quote or a backslash, so the text is joined from pieces. */
  private static String classicString(String text) {
    StringBuilder sum = new StringBuilder("\"\"");
    for (String piece : CLASSIC_CUT.split(text, -1)) {
      // A numeral is cut into single digits. Each is read as a number, but joining it gives the
      // same digit back.
      for (String part :
          NUMERAL.matcher(piece).matches() ? piece.split("", 0) : new String[] {piece}) {
        sum.append(" + ").append(part.equals("\"") ? "'\"'" : '"' + part + '"');
      }
    }
    return sum.toString();
  }

  static String program(Language language, List<String> statements) {
    StringBuilder program = new StringBuilder();
    for (String statement : statements) {
      program.append(statement).append(terminator(language, statement)).append('\n');
    }
    return program.toString();
  }

  private static String terminator(Language language, String statement) {
    if (!COMMENT_MARK.matcher(statement).find()) {
      return statement.isBlank() || statement.stripTrailing().endsWith(";") ? "" : ";";
    }
    // The statement may end in a comment that contains a semicolon, or that would swallow the one
    // we add. Only Boomerang refuses a second semicolon.
    return language == Language.BOOMERANG && compiles(language, statement) ? "" : "\n;";
  }

  private static boolean compiles(Language language, String source) {
    try {
      Script.compileFragment(language, "statement", source);
      return true;
    } catch (SyntaxException incomplete) {
      return false;
    }
  }
}
