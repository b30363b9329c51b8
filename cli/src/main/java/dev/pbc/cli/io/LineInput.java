package dev.pbc.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads UTF-8 lines that end in LF, CRLF or CR. It takes no byte beyond the line it returns. */
public final class LineInput {
  private final InputStream in;
  private boolean afterCarriageReturn;
  private boolean first = true;

  public LineInput(InputStream in) {
    this.in = in;
  }

  /** Returns the next line, or null at the end. It stops soon after {@code maxBytes}. */
  public synchronized @Nullable String readLine(long maxBytes) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      int next = in.read();
      if (afterCarriageReturn && next == '\n') {
        next = in.read();
      }
      if (next < 0) {
        return null;
      }
      for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
        line.write(next);
        if (line.size() > maxBytes) {
          break;
        }
      }
      afterCarriageReturn = next == '\r';
    } catch (IOException e) {
      throw CommandError.cannotRead("<stdin>", FileAccess.reason(e));
    }
    String text = line.toString(UTF_8);
    boolean marked = first && text.startsWith("\uFEFF");
    first = false;
    return marked ? text.substring(1) : text;
  }
}
