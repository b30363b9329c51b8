package dev.pbc.cli.script;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Excerpt;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.source.Source;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes errors and warnings to standard error, and knows the exit status of each. */
public final class Reporter {
  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String YELLOW = "1;33";
  private static final String CYAN = "1;36";

  private final Stdio stdio;
  private final Map<String, Source> sources = new ConcurrentHashMap<>();
  private final Set<String> compiledNames = ConcurrentHashMap.newKeySet();

  public Reporter(Stdio stdio) {
    this.stdio = stdio;
  }

  public void quoteFrom(Source source) {
    sources.put(source.name(), source);
  }

  /**
   * Stops source lines being quoted for a script that came from a {@code .pbc} file. A source file
   * with the same name may be a different script.
   */
  void neverQuoteFrom(String sourceName) {
    compiledNames.add(sourceName);
  }

  /** Lets go of the sources, between files that have nothing to do with each other. */
  public void forgetSources() {
    sources.clear();
    compiledNames.clear();
  }

  /** The line at a position, if its source is at hand. */
  public @Nullable String lineAt(Position position) {
    Source source = sources.get(position.sourceName());
    return source == null || !position.isKnown() || compiledNames.contains(position.sourceName())
        ? null
        : source.lineText(position.line());
  }

  /** Reports whatever ended a command, or its work on one file. */
  public Exit report(Throwable thrown) {
    if (thrown instanceof CommandError error) {
      if (error.exit() != Exit.SUCCESS) {
        stdio.tell(headline(error.subject(), RED, "error", error.getMessage()));
      }
      return error.exit();
    } else if (thrown instanceof CompileError error) {
      for (Diagnostic diagnostic : error.diagnostics()) {
        stdio.tell(describe(diagnostic, RED, "error"));
      }
      return Exit.COMPILE_ERROR;
    } else if (thrown instanceof Failure failure) {
      return report(failure, failure.getMessage());
    } else if (thrown instanceof OutOfMemoryError) {
      error("memory limit reached: the Java heap is full");
      return Exit.LIMIT;
    } else if (thrown instanceof StackOverflowError) {
      error("depth limit reached: the Java stack is full");
      return Exit.LIMIT;
    }
    error("internal fault, which is a bug in pbc: " + thrown.toString().replace('\n', ' '));
    return Exit.INTERNAL_FAULT;
  }

  /** Reports what ended a script of the given language. */
  public Exit report(Failure failure, LanguageRuntime language) {
    return report(failure, language.messageOf(failure));
  }

  /**
   * Reports what ended a script's run on a record.
   *
   * @param place where the record is
   * @param inFull whether to show more than one line
   */
  public Exit reportOn(String place, Failure failure, LanguageRuntime language, boolean inFull) {
    Position position = failure.position();
    String message = language.messageOf(failure);
    if (position == null) {
      stdio.tell(headline(place, RED, "error", message));
    } else {
      stdio.tell(
          paint(BOLD, harmless(place) + ":")
              + " "
              + (inFull
                  ? describe(failure, message)
                  : headline(position.toString(), RED, "error", message)));
    }
    return exitOf(failure);
  }

  private Exit report(Failure failure, String message) {
    stdio.tell(describe(failure, message));
    return exitOf(failure);
  }

  private String describe(Failure failure, String message) {
    Position position = failure.position();
    String hint = failure instanceof ScriptError error ? error.hint() : null;
    Diagnostic diagnostic =
        new Diagnostic(position != null ? position : Position.unknown("pbc"), message, hint);
    return describe(diagnostic, RED, "error") + CallStack.describe(failure);
  }

  /** An import that fails ends the command as the same file would if it were the main script. */
  private static Exit exitOf(Failure failure) {
    if (failure.getCause() instanceof CommandError cause) {
      return cause.exit();
    } else if (failure.getCause() instanceof CompileError) {
      return Exit.COMPILE_ERROR;
    }
    return failure instanceof LimitError ? Exit.LIMIT : Exit.SCRIPT_ERROR;
  }

  public void error(String message, String hint) {
    stdio.tell(describe(new Diagnostic(Position.unknown("pbc"), message, hint), RED, "error"));
  }

  public void error(String message) {
    stdio.tell(headline("pbc", RED, "error", message));
  }

  public void warn(Diagnostic diagnostic) {
    stdio.tell(describe(diagnostic, YELLOW, "warning"));
  }

  /** Explains what the command does about the error that it has just reported. */
  public void note(String message) {
    stdio.tell(paint(CYAN, "note:") + " " + harmless(message) + "\n");
  }

  private String describe(Diagnostic diagnostic, String colour, String severity) {
    Position position = diagnostic.position();
    StringBuilder text =
        new StringBuilder(headline(position.toString(), colour, severity, diagnostic.message()));
    String line = lineAt(position);
    if (line != null) {
      Excerpt excerpt = Excerpt.of(line, position.column());
      text.append("    ").append(excerpt.line()).append('\n');
      text.append("    ").append(paint(GREEN, excerpt.caret())).append('\n');
    }
    String hint = diagnostic.hint();
    if (hint != null) {
      text.append(paint(CYAN, "hint:")).append(' ').append(harmless(hint)).append('\n');
    }
    return text.toString();
  }

  private String headline(String subject, String colour, String severity, String message) {
    return paint(BOLD, harmless(subject) + ":")
        + " "
        + paint(colour, severity + ":")
        + " "
        + harmless(message)
        + "\n";
  }

  private String paint(String colour, String text) {
    return stdio.err().isColoured() ? "\033[" + colour + "m" + text + "\033[0m" : text;
  }

  /**
   * Escapes control characters. Messages and names can hold a script's data, which must not be able
   * to control the terminal.
   */
  public static String harmless(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      shown.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? (char) 0xFFFD : c);
    }
    return shown.toString();
  }
}
