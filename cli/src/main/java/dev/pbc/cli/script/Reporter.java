package dev.pbc.cli.script;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.compiler.ScriptCompiler;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Excerpt;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.source.Range;
import dev.pbc.runtime.source.Source;
import java.util.Map;
import java.util.Objects;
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

  private static final String ADVICE_IN_MESSAGE = "; did you mean ";

  private final Stdio stdio;
  private final Map<String, Source> sources = new ConcurrentHashMap<>();

  /** The language of each source, by which it is checked if a run of it fails. */
  private final Map<String, String> languages = new ConcurrentHashMap<>();

  private final Map<String, Analysis> analyses = new ConcurrentHashMap<>();
  private final Set<String> compiledNames = ConcurrentHashMap.newKeySet();

  public Reporter(Stdio stdio) {
    this.stdio = stdio;
  }

  public void quoteFrom(Source source, String language) {
    sources.put(source.name(), source);
    languages.put(source.name(), language);
    analyses.remove(source.name());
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
    languages.clear();
    analyses.clear();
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

  /** What would be reported for a failure, as text. */
  public String textOf(Failure failure, LanguageRuntime language) {
    return describe(failure, language.messageOf(failure));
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
    // After a limit there may be no memory for checking, and the construct is not at fault.
    boolean isCheckable = failure instanceof ScriptError && lineAt(diagnostic.position()) != null;
    return describe(isCheckable ? withSource(diagnostic) : diagnostic, RED, "error")
        + CallStack.describe(failure);
  }

  /**
   * Bytecode has only a position for each instruction. The source shows how far the construct
   * reaches, and a warning about that construct knows the cause better than the run does.
   */
  private Diagnostic withSource(Diagnostic error) {
    Position position = error.position();
    Analysis analysis =
        analyses.computeIfAbsent(
            position.sourceName(),
            name ->
                new ScriptCompiler()
                    .check(
                        Objects.requireNonNull(languages.get(name)),
                        Objects.requireNonNull(sources.get(name)),
                        Set.of()));
    Range range = analysis.constructs().apply(position);
    for (Diagnostic warning : analysis.diagnostics()) {
      String hint = warning.hint();
      Range warned = warning.range();
      if (warning.isWarning()
          && hint != null
          && warned != null
          && explains(warning, warned, range, error)) {
        int advice = error.message().indexOf(ADVICE_IN_MESSAGE);
        if (advice < 0) {
          return new Diagnostic(position, error.message(), hint, warned, null);
        }
        String meant =
            error
                .message()
                .substring(advice + ADVICE_IN_MESSAGE.length(), error.message().length() - 1);
        return hint.endsWith(meant)
            ? new Diagnostic(position, error.message(), null, warned, null)
            : new Diagnostic(position, error.message().substring(0, advice), hint, warned, null);
      }
    }
    return new Diagnostic(position, error.message(), error.hint(), range, null);
  }

  /**
   * For an undefined name the run's hint is the better one, since it has seen the host's names too.
   */
  private static boolean explains(
      Diagnostic warning, Range warned, Range failed, Diagnostic error) {
    if (Findings.Kind.UNDEFINED_NAME.code().equals(warning.code())) {
      return warned.start().equals(error.position()) && error.hint() == null;
    }
    return !Findings.Kind.UNUSED_VALUE.code().equals(warning.code())
        && (warned.equals(failed)
            || (Findings.Kind.PRECEDENCE.code().equals(warning.code())
                && warned.contains(error.position())));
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

  /** Shows an error or a warning. */
  public void show(Diagnostic diagnostic) {
    stdio.tell(
        diagnostic.isWarning()
            ? describe(diagnostic, YELLOW, "warning")
            : describe(diagnostic, RED, "error"));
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
      Range range = diagnostic.range();
      Excerpt excerpt =
          range == null ? Excerpt.of(line, position.column()) : Excerpt.of(line, position, range);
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
