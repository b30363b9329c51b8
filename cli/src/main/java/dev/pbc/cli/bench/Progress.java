package dev.pbc.cli.bench;

import dev.pbc.cli.io.Stdio;

/** Shows on standard error what is going on: a live line on a terminal, else a line per phase. */
final class Progress {
  private static final long REDRAW_NANOS = 100_000_000;

  private final Stdio stdio;
  private String phase = "";
  private long runs;
  private long drawnAt;
  private int width;

  Progress(Stdio stdio) {
    this.stdio = stdio;
  }

  void begin(String newPhase) {
    phase = newPhase;
    runs = 0;
    if (stdio.err().isTerminal()) {
      draw(phase);
    } else {
      stdio.tell(phase + "\n");
    }
  }

  void count() {
    runs++;
    if (stdio.err().isTerminal() && System.nanoTime() - drawnAt > REDRAW_NANOS) {
      draw(phase + ", run " + (runs + 1));
    }
  }

  void clear() {
    if (width > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    stdio.tell("\r" + " ".repeat(width) + "\r" + line);
    width = line.length();
    drawnAt = System.nanoTime();
  }
}
