package dev.pbc.cli.io;

/** A line on standard error that is redrawn in place. It is shown only on a terminal. */
public final class StatusLine {
  private static final long REDRAW_NANOS = 100_000_000;

  private final Stdio stdio;
  private long drawnAt = System.nanoTime();
  private int width;

  public StatusLine(Stdio stdio) {
    this.stdio = stdio;
  }

  public boolean isDue() {
    return stdio.err().isTerminal() && System.nanoTime() - drawnAt > REDRAW_NANOS;
  }

  public synchronized void draw(String line) {
    if (width == 0) {
      stdio.err().endLine();
    }
    stdio.tell("\r" + " ".repeat(width) + "\r" + line);
    width = line.length();
    drawnAt = System.nanoTime();
    if (width == 0) {
      stdio.err().noteLineStart();
    }
  }

  /** Must be called before anything else is written to the terminal. */
  public synchronized void clear() {
    if (width > 0) {
      draw("");
    }
  }
}
