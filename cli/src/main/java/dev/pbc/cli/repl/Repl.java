package dev.pbc.cli.repl;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.ProcessEnvironment;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.source.Unclosed;

/** The {@code repl} command. */
public final class Repl {
  private Repl() {}

  public static Exit run(RunOptions options, Stdio stdio, Reporter reporter) {
    Session session = new Session(options, stdio, reporter);
    boolean interactive =
        stdio.environment().isTerminal(ProcessEnvironment.INPUT) && stdio.out().isTerminal();
    try (Prompt prompt =
        interactive
            ? TerminalPrompt.open(session, stdio)
            : new PipedPrompt(session, stdio, options.budget)) {
      FailedEntry failed = null;
      for (String entry = prompt.readEntry();
          entry != null && !asksToLeave(entry.strip(), session);
          entry = prompt.readEntry()) {
        if (entry.isBlank() || (failed != null && failed.absorbs(entry))) {
          continue;
        }
        String help = session.helpFor(entry);
        if (help != null) {
          stdio.out().write(help);
          stdio.out().flush();
          continue;
        }
        Unclosed unclosed = session.evaluate(entry, prompt.console(), stdio.out());
        stdio.out().flush();
        failed =
            unclosed == null ? null : new FailedEntry(entry, unclosed, session, prompt, reporter);
        if (failed != null) {
          failed.skipOpenLines();
        }
      }
    }
    return Exit.SUCCESS;
  }

  private static boolean asksToLeave(String entry, Session session) {
    String word = entry.replaceFirst("\\s*(\\(\\))?\\s*;?$", "");
    return (word.equals("exit") || word.equals("quit")) && !session.defines(word);
  }
}
