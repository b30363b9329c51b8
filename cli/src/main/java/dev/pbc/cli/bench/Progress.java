package dev.pbc.cli.bench;

import dev.pbc.cli.io.StatusLine;
import dev.pbc.cli.io.Stdio;

/** Shows on standard error what is going on: a live line on a terminal, else a line per phase. */
final class Progress {

  private final Stdio stdio;
  private final StatusLine line;
  private String phase = "";
  private long runs;

  Progress(Stdio stdio) {
    this.stdio = stdio;
    line = new StatusLine(stdio);
  }

  void begin(String newPhase) {
    phase = newPhase;
    runs = 0;
    if (stdio.err().isTerminal()) {
      line.draw(phase);
    } else {
      stdio.tell(phase + "\n");
    }
  }

  void count() {
    runs++;
    if (line.isDue()) {
      line.draw(phase + ", run " + (runs + 1));
    }
  }

  void clear() {
    line.clear();
  }
}
