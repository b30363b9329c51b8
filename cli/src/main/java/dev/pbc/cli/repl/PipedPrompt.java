package dev.pbc.cli.repl;

import dev.pbc.cli.io.LineInput;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.StandardConsole;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.machine.Console;
import org.jspecify.annotations.Nullable;

/** Reads entries from a pipe or a file, and shows no prompt. */
final class PipedPrompt implements Prompt {
  private final Session session;
  private final Stdio stdio;
  private final LineInput input;
  private final Budget budget;

  PipedPrompt(Session session, Stdio stdio, Budget budget) {
    this.session = session;
    this.stdio = stdio;
    this.input = new LineInput(stdio.in());
    this.budget = budget;
  }

  @Override
  public @Nullable String readEntry() {
    String entry = input.readLine(Source.MAX_LENGTH);
    while (entry != null && session.isUnfinished(entry)) {
      String more = input.readLine(Source.MAX_LENGTH);
      if (more == null) {
        break;
      }
      entry = entry + "\n" + more;
    }
    return entry;
  }

  @Override
  public @Nullable String readLineToSkip() {
    return input.readLine(Source.MAX_LENGTH);
  }

  @Override
  public Console console() {
    return new StandardConsole(stdio, input, budget);
  }

  @Override
  public void close() {}
}
