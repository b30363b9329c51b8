package dev.pbc;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.vm.machine.Console;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Connects a script's console to the host's output and input. If they throw, the script gets an
 * error that hides the exception.
 */
final class Streams implements Console {
  private final Context context;
  @Nullable Appendable output;
  @Nullable Reader input;

  Streams(Context context) {
    this.context = context;
  }

  @Override
  public void write(String text) {
    if (output == null) {
      return;
    }
    try {
      output.append(text);
    } catch (IOException | RuntimeException thrown) {
      throw new ScriptError("cannot write the output", thrown);
    }
    // If the output is slow, thousands of writes could otherwise go by before the next check of the
    // deadline.
    context.instance().machine().check();
  }

  @Override
  public @Nullable String readLine(long maxLength) {
    try {
      return input == null ? null : readLine(input, maxLength);
    } catch (IOException | RuntimeException thrown) {
      throw new ScriptError("cannot read the input", thrown);
    }
  }

  /**
   * Reads one character at a time, so that the input after this line stays available to the host.
   */
  private static @Nullable String readLine(Reader reader, long maxLength) throws IOException {
    int next = reader.read();
    if (next < 0) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    while (next >= 0 && next != '\n' && line.length() <= maxLength) {
      line.append((char) next);
      next = reader.read();
    }
    boolean endsInReturn = !line.isEmpty() && line.charAt(line.length() - 1) == '\r';
    return line.substring(0, line.length() - (endsInReturn ? 1 : 0));
  }
}
