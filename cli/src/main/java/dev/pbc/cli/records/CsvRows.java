package dev.pbc.cli.records;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.TextInput;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Splits text into rows and cells, with FastCSV. It skips the rows that are empty. */
final class CsvRows {
  /** As many as a spreadsheet can have. */
  private static final int MAX_CELLS = 16_384;

  /**
   * FastCSV lets the end of the text close a quote. So it is given this extra row, and if that does
   * not come back as a row of its own, a quote was left open.
   */
  private static final String LAST_ROW = "\n.";

  /**
   * The cells of one row.
   *
   * @param text the row as it was written, with line feeds between its lines; null unless asked for
   */
  record Cells(long line, String[] values, int length, @Nullable String text) {
    int size() {
      return values.length;
    }

    int countFilled() {
      int count = 0;
      for (String value : values) {
        count += trim(value).isEmpty() ? 0 : 1;
      }
      return count;
    }
  }

  /** How cells are set apart. If they are {@code padded}, spaces around them mean nothing. */
  record Dialect(char delimiter, boolean padded) {}

  private final String name;
  private final Dialect dialect;
  private final Feed feed;
  private final Handler handler = new Handler();
  private final Iterator<Cells> rows;

  /**
   * Reads a start that has been taken from the input already, and then the rest, if there is any.
   *
   * @param linesBefore how many lines of the file come before the start
   */
  CsvRows(
      String name,
      String start,
      long linesBefore,
      @Nullable TextInput rest,
      Dialect dialect,
      boolean keepsText) {
    this.name = name;
    this.dialect = dialect;
    feed = new Feed(start, rest, linesBefore, keepsText);
    rows =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter)
            .trimWhitespacesAroundQuotes(dialect.padded)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(InputRecord.MAX_LENGTH + 2)
            .build(handler, feed)
            .iterator();
  }

  /**
   * Returns null at the end.
   *
   * @throws CommandError if the quotes are wrong or a row is too long
   */
  @Nullable Cells next() {
    try {
      while (rows.hasNext()) {
        Cells row = rows.next();
        if (feed.ended && !rows.hasNext()) {
          if (handler.lastWasQuoted) {
            throw fault(row.line, "a quote in this row is never closed");
          }
        } else if (!isEmpty(row)) {
          return row;
        }
      }
      return null;
    } catch (CsvParseException refusal) {
      if (refusal.getCause() instanceof CommandError ours) {
        throw ours;
      }
      Throwable reason = Objects.requireNonNullElse(refusal.getCause(), refusal);
      throw fault(
          handler.line,
          String.valueOf(reason.getMessage()).contains("closing quote")
              ? "a quoted cell in this row goes on after its closing quote; a quote inside a cell must be written twice"
              : InputRecord.TOO_LONG + ", or a quote in it is never closed");
    }
  }

  private static boolean isEmpty(Cells row) {
    return trim(row.values[0]).isEmpty() && row.countFilled() == 0;
  }

  private CommandError fault(long line, String reason) {
    return new CommandError(Exit.FILE_ERROR, name + ":" + line, reason);
  }

  /** Removes white space from both ends, and the invisible characters that editors leave there. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Cells> {
    private final List<String> values = new ArrayList<>();
    private long line;
    private int length;
    private int lineCount;
    private boolean lastWasQuoted;

    @Override
    protected void handleBegin(long startingLine) {
      values.clear();
      line = feed.linesBefore + startingLine;
      length = 0;
      lineCount = 1;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
      length += count + 1;
      if (length > InputRecord.MAX_LENGTH) {
        throw fault(line, InputRecord.TOO_LONG);
      } else if (index == MAX_CELLS) {
        throw fault(line, "the row has more than 16,384 cells");
      }
      String value = new String(buffer, offset, count);
      if (quoted) {
        // A line break in a cell is the same text however the file ends its lines.
        value = value.indexOf('\r') < 0 ? value : value.replace("\r\n", "\n").replace('\r', '\n');
        for (int at = value.indexOf('\n'); at >= 0; at = value.indexOf('\n', at + 1)) {
          lineCount++;
        }
      }
      values.add(dialect.padded && !quoted ? trim(value) : value);
      lastWasQuoted = quoted;
    }

    @Override
    protected void handleEmpty() {
      feed.takeLines(line, 0);
    }

    @Override
    protected Cells buildRecord() {
      String[] cells = values.isEmpty() ? new String[] {""} : values.toArray(new String[0]);
      return new Cells(line, cells, length, feed.takeLines(line, lineCount));
    }
  }

  /** Gives the text to FastCSV, and keeps what has not been taken as lines yet. */
  private final class Feed extends Reader {
    final long linesBefore;
    boolean ended;

    private final @Nullable TextInput rest;
    private final char[] piece = new char[16 << 10];
    private CharBuffer pending;

    /** Null if no text is kept. */
    private final @Nullable StringBuilder kept;

    private int taken;
    private long nextLine;
    private boolean afterReturn;

    Feed(String start, @Nullable TextInput rest, long linesBefore, boolean keepsText) {
      this.rest = rest;
      this.linesBefore = linesBefore;
      pending = CharBuffer.wrap(start);
      kept = keepsText ? new StringBuilder() : null;
      nextLine = linesBefore + 1;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      if (!pending.hasRemaining() && ended) {
        return -1;
      } else if (!pending.hasRemaining()) {
        int count = rest == null ? -1 : rest.read(piece, handler.line);
        ended = count < 0;
        pending = ended ? CharBuffer.wrap(LAST_ROW) : CharBuffer.wrap(piece, 0, count);
      }
      int count = Math.min(length, pending.remaining());
      pending.get(buffer, offset, count);
      if (kept != null) {
        kept.delete(0, taken).append(buffer, offset, count);
        taken = 0;
      }
      return count;
    }

    /** Drops the lines before one, and gives so many from there. */
    @Nullable String takeLines(long first, int count) {
      if (kept == null) {
        return null;
      }
      StringJoiner lines = new StringJoiner("\n");
      for (; nextLine < first + count; nextLine++) {
        taken += afterReturn && taken < kept.length() && kept.charAt(taken) == '\n' ? 1 : 0;
        int end = taken;
        while (end < kept.length() && kept.charAt(end) != '\n' && kept.charAt(end) != '\r') {
          end++;
        }
        if (nextLine >= first) {
          lines.add(kept.substring(taken, end));
        }
        afterReturn = end < kept.length() && kept.charAt(end) == '\r';
        taken = Math.min(end + 1, kept.length());
      }
      return lines.toString();
    }

    @Override
    public void close() {
      // Whoever opened the input closes it.
    }
  }
}
