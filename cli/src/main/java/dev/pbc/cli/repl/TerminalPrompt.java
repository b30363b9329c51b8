package dev.pbc.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Output;
import dev.pbc.cli.io.ProcessEnvironment;
import dev.pbc.cli.io.Stdio;
import dev.pbc.vm.machine.Console;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Reads entries from a terminal, with editing, history and completion. */
final class TerminalPrompt implements Prompt, Console {
  /** A longer unfinished line of output is no prompt, and is left alone. */
  private static final int MAX_PROMPT = 200;

  /**
   * JLine logs with stack traces, so it is silenced. The logger must be kept in a field, or it is
   * collected and forgets its level.
   */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Session session;
  private final Output out;
  private final Terminal terminal;
  private final LineReader reader;

  /** Reads single lines, which stay out of the history. */
  private final LineReader skipping;

  /** What the running entry has printed since its last line break. */
  private String openLine = "";

  private TerminalPrompt(Session session, Stdio stdio, Terminal terminal) {
    this.session = session;
    this.out = stdio.out();
    this.terminal = terminal;
    this.reader =
        verbatim(terminal)
            .parser(new EntryParser(session))
            .completer((unusedReader, unusedLine, candidates) -> complete(candidates))
            .option(LineReader.Option.INSERT_TAB, true)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.. ")
            .build();
    this.skipping = verbatim(terminal).option(LineReader.Option.INSERT_TAB, true).build();
    Path history = historyFile(stdio.environment(), session.language());
    if (history != null) {
      reader.setVariable(LineReader.HISTORY_FILE, history);
    }
    if (!out.isColoured()) {
      for (String style :
          List.of(
              LineReader.COMPLETION_STYLE_STARTING,
              LineReader.COMPLETION_STYLE_LIST_STARTING,
              LineReader.COMPLETION_STYLE_LIST_BACKGROUND)) {
        reader.setVariable(style, "fg:default");
      }
    }
    // While an entry is being typed, JLine puts a handler of its own in this one's place.
    terminal.handle(Terminal.Signal.INT, signal -> session.cancel());
  }

  static TerminalPrompt open(Session session, Stdio stdio) {
    JLINE_LOG.setLevel(Level.OFF);
    try {
      Terminal terminal = TerminalBuilder.builder().system(true).encoding(UTF_8).dumb(true).build();
      stdio.tell("pbc: Tab completes, Ctrl-C stops an entry, Ctrl-D or exit leaves\n");
      return new TerminalPrompt(session, stdio, terminal);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Null if there is nowhere to keep it; the history then lasts for this session. */
  private static @Nullable Path historyFile(ProcessEnvironment environment, String language) {
    String state = environment.variable("XDG_STATE_HOME");
    String home = environment.variable("HOME");
    try {
      Path folder =
          state != null && !state.isEmpty()
              ? Path.of(state, "pbc")
              : Path.of(home != null ? home : System.getProperty("user.home"), ".local/state/pbc");
      return Files.createDirectories(folder).resolve(language + ".history");
    } catch (IOException | InvalidPathException nowhere) {
      return null;
    }
  }

  private void complete(List<Candidate> candidates) {
    for (String name : session.names()) {
      candidates.add(new Candidate(name, name, null, null, null, null, /* complete= */ false));
    }
  }

  @Override
  public @Nullable String readEntry() {
    while (true) {
      try {
        return reader.readLine(session.language() + "> ");
      } catch (UserInterruptException abandoned) {
        // Ctrl-C drops what was typed, and asks again.
      } catch (EndOfFileException | IOError ended) {
        return null;
      }
    }
  }

  @Override
  public @Nullable String readLineToSkip() {
    try {
      return skipping.readLine("skipping (Ctrl-C ends it).. ");
    } catch (UserInterruptException | EndOfFileException | IOError dropped) {
      return null;
    }
  }

  @Override
  public Console console() {
    openLine = "";
    return this;
  }

  @Override
  public void write(String text) {
    out.write(text);
    int lineStart = text.lastIndexOf('\n') + 1;
    if (lineStart > 0) {
      openLine = text.substring(lineStart);
    } else if (openLine.length() <= MAX_PROMPT) {
      openLine += text;
    }
  }

  /** JLine draws the whole line, so what the script has printed on it becomes the prompt. */
  @Override
  public @Nullable String readLine(long maxLength) {
    boolean prompts = openLine.length() <= MAX_PROMPT;
    String prompt = prompts ? openLine.replace("%", "%%") : "";
    out.write(prompts ? "\r" : "\n");
    out.flush();
    openLine = "";
    try {
      return verbatim(terminal).build().readLine(prompt);
    } catch (UserInterruptException stop) {
      session.cancel();
      return null;
    } catch (EndOfFileException | IOError ended) {
      return null;
    } finally {
      out.noteLineStart();
    }
  }

  /** A reader that gives "!" and a backslash no meaning of its own. */
  private static LineReaderBuilder verbatim(Terminal terminal) {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static CommandError unreadable(IOException failure) {
    return CommandError.cannotRead("<terminal>", FileAccess.reason(failure));
  }
}
