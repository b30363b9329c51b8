package dev.pbc.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A buffered UTF-8 stream. A terminal gets each line at once. Failed writes throw. */
public final class Output {
  private static final int BUFFER_BYTES = 16 << 10;

  private final OutputStream stream;
  private final int descriptor;
  private final ProcessEnvironment environment;
  private final boolean terminal;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private volatile int length;
  private boolean atLineStart = true;
  private boolean broken;
  private @Nullable CommandError failure;

  Output(OutputStream stream, int descriptor, ProcessEnvironment environment) {
    this.stream = stream;
    this.descriptor = descriptor;
    this.environment = environment;
    this.terminal = environment.isTerminal(descriptor);
  }

  public boolean isTerminal() {
    return terminal;
  }

  /** Whether output may be coloured. */
  public boolean isColoured() {
    if (!terminal) {
      return false;
    }
    String refusal = environment.variable("NO_COLOR");
    return (refusal == null || refusal.isEmpty()) && !"dumb".equals(environment.variable("TERM"));
  }

  public void write(String text) {
    write(text.getBytes(UTF_8));
    if (terminal && text.indexOf('\n') >= 0) {
      flush();
    }
  }

  public synchronized void write(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    atLineStart = bytes[bytes.length - 1] == '\n';
    int used = length;
    if (bytes.length > buffer.length - used) {
      flush();
      used = 0;
    }
    if (bytes.length > buffer.length) {
      send(bytes, bytes.length);
    } else {
      System.arraycopy(bytes, 0, buffer, used, bytes.length);
      length = used + bytes.length;
    }
  }

  /** Ends the line that a script has left open, if any. */
  public synchronized void endLine() {
    if (!atLineStart) {
      write("\n");
    }
  }

  /** The cursor is at the start of a line, as when the terminal has echoed the user's Enter. */
  public synchronized void noteLineStart() {
    atLineStart = true;
  }

  public synchronized void flush() {
    try {
      send(buffer, length);
    } finally {
      length = 0;
    }
  }

  /** A failure here must not hide another message, so it is left for the next flush to throw. */
  public synchronized void flushQuietly() {
    try {
      flush();
    } catch (CommandError e) {
      failure = e;
    }
  }

  boolean isFlushed() {
    return length == 0;
  }

  private void send(byte[] bytes, int count) {
    if (failure != null) {
      throw failure;
    }
    try {
      if (count > 0) {
        stream.write(bytes, 0, count);
        stream.flush();
      }
    } catch (IOException e) {
      // Messages that cannot be shown are no reason to stop a script, or to change its status.
      if (descriptor != ProcessEnvironment.ERROR) {
        failure =
            environment.isClosedPipe(descriptor, e)
                ? CommandError.closedPipe()
                : CommandError.cannotWrite("<stdout>", FileAccess.reason(e));
        throw failure;
      }
      broken = true;
    }
  }

  /**
   * Ends the command if nobody reads this stream any more. Writes to standard error normally fail
   * silently, so a command whose purpose is to write there must call this.
   */
  public synchronized void requireReader() {
    if (broken) {
      throw CommandError.closedPipe();
    }
  }
}
