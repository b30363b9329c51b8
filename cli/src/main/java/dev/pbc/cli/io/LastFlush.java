package dev.pbc.cli.io;

/** Flushes buffered output when a signal ends the process, without waiting on a full pipe. */
final class LastFlush implements Runnable {
  private static final long PATIENCE_MILLIS = 1000;

  private final Stdio stdio;

  LastFlush(Stdio stdio) {
    this.stdio = stdio;
  }

  @Override
  public void run() {
    if (stdio.out().isFlushed() && stdio.err().isFlushed()) {
      return;
    }
    Thread flusher =
        new Thread(
            () -> {
              stdio.out().flushQuietly();
              stdio.err().flushQuietly();
            });
    flusher.setDaemon(true);
    flusher.start();
    try {
      flusher.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
