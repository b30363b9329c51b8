package dev.pbc.cli.repl;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.io.Surroundings;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.script.Reporter;

/** The {@code repl} command. */
public final class Repl {
  private Repl() {}

  public static Exit run(RunOptions options, Stdio stdio, Reporter reporter) {
    Session session = new Session(options, stdio, reporter);
    boolean interactive =
        stdio.surroundings().isTerminal(Surroundings.INPUT) && stdio.out().isTerminal();
    try (Prompt prompt =
        interactive
            ? TerminalPrompt.open(session, stdio)
            : new PipedPrompt(session, stdio, options.budget)) {
      for (String entry = prompt.readEntry();
          entry != null && !asksToLeave(entry.strip(), session);
          entry = prompt.readEntry()) {
        if (!entry.isBlank()) {
          session.evaluate(entry, prompt.console(), stdio.out());
          stdio.out().flush();
        }
      }
    }
    return Exit.SUCCESS;
  }

  private static boolean asksToLeave(String entry, Session session) {
    return (entry.equals("exit") || entry.equals("quit")) && !session.defines(entry);
  }
}
