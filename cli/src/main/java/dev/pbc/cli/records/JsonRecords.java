package dev.pbc.cli.records;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Cuts JSON Lines or a JSON array into records. It only finds where each ends, so that the threads
 * which run the script can do the parsing.
 */
public final class JsonRecords implements RecordReader {
  private static final int END = -1;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private enum State {
    LINES,
    START,
    VALUES,
    FIRST_ELEMENT,
    LATER_ELEMENT,
    AFTER_ARRAY
  }

  private final TextInput input;
  private final char[] buffer = new char[32 << 10];
  private int position;
  private int limit;
  private State state;

  // The place of the next character. A line feed after a carriage return starts no further line.
  private long line = 1;
  private long column = 1;
  private boolean afterReturn;

  /** Where the record that is being read starts in the buffer, or -1 between records. */
  private int start = -1;

  /** What it had in earlier fillings of the buffer. */
  private final StringBuilder earlier = new StringBuilder();

  public JsonRecords(TextInput input, RecordFormat format) {
    this.input = input;
    state = format == RecordFormat.JSONL ? State.LINES : State.START;
  }

  @Override
  public @Nullable InputRecord next() {
    if (state == State.LINES) {
      return nextLine();
    }
    int first = skipSpace();
    if (state == State.START) {
      state = first == '[' ? State.FIRST_ELEMENT : State.VALUES;
      first = first == '[' ? skipPunctuation() : first;
    }
    if (state == State.VALUES) {
      return first == END ? null : nextValue();
    } else if (state != State.AFTER_ARRAY && first != ']') {
      return nextElement(first);
    }
    first = state == State.AFTER_ARRAY ? first : skipPunctuation();
    state = State.AFTER_ARRAY;
    if (first != END) {
      throw invalid(
          "there is more text after the array; if each line is a record, pass --from jsonl");
    }
    return null;
  }

  private @Nullable InputRecord nextLine() {
    while (peek() != END) {
      // Files that were joined may each have had a mark.
      position += buffer[position] == BYTE_ORDER_MARK ? 1 : 0;
      start = position;
      skipToLineEnd();
      InputRecord record = take(line, 1);
      afterReturn &= record.length() == 0;
      if (peek() != END) {
        advance();
      }
      if (!(record instanceof InputRecord.Json json && json.text().isBlank())) {
        return record;
      }
    }
    return null;
  }

  private void skipToLineEnd() {
    do {
      int at = position;
      while (at < limit && (buffer[at] > '\r' || (buffer[at] != '\n' && buffer[at] != '\r'))) {
        at++;
      }
      position = at;
    } while (position == limit && fill());
  }

  private InputRecord nextElement(int next) {
    int first = next;
    if (state == State.LATER_ELEMENT && first != END) {
      if (first != ',') {
        throw invalid("expected ',' or ']' after a record");
      }
      first = skipPunctuation();
    }
    if (first == END) {
      throw invalid("the text ends before the array does");
    } else if (first == ']') {
      throw invalid("a comma cannot come before ']'");
    }
    state = State.LATER_ELEMENT;
    return nextValue();
  }

  /** Takes at least one character, so that any text comes to an end. */
  private InputRecord nextValue() {
    long firstLine = line;
    long firstColumn = column;
    start = position;
    long depth = 0;
    for (int c = peek(); c != END; c = peek()) {
      advance();
      if (c == '"') {
        skipString();
      }
      depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (depth <= 0 && ("\"]}".indexOf(c) >= 0 || " \t\r\n,]".indexOf(peek()) >= 0)) {
        break;
      }
    }
    return take(firstLine, firstColumn);
  }

  private void skipString() {
    for (int c = peek(); c != END && c != '\n' && c != '\r'; c = peek()) {
      advance();
      if (c == '"') {
        return;
      } else if (c == '\\' && peek() != END) {
        advance();
      }
    }
  }

  private int skipPunctuation() {
    advance();
    return skipSpace();
  }

  /** Returns the character after any white space. */
  private int skipSpace() {
    int c = peek();
    while (c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == BYTE_ORDER_MARK) {
      advance();
      c = peek();
    }
    return c;
  }

  private int peek() {
    return position < limit || fill() ? buffer[position] : END;
  }

  private void advance() {
    char c = buffer[position++];
    if (c == '\n' || c == '\r') {
      line += c == '\n' && afterReturn ? 0 : 1;
      column = 1;
    } else if (!Character.isLowSurrogate(c)) {
      column++;
    }
    afterReturn = c == '\r';
  }

  private boolean fill() {
    // Of a record that is too long already, no more is kept.
    if (start >= 0 && earlier.length() <= InputRecord.MAX_LENGTH) {
      earlier.append(buffer, start, limit - start);
    }
    start = Math.min(start, 0);
    position = 0;
    limit = Math.max(0, input.read(buffer, line));
    return limit > 0;
  }

  /** Ends the record at the present position. */
  private InputRecord take(long firstLine, long firstColumn) {
    int from = start;
    start = -1;
    if (earlier.isEmpty()) {
      return new InputRecord.Json(
          firstLine, firstColumn, new String(buffer, from, position - from));
    }
    earlier.append(buffer, from, position - from);
    InputRecord record =
        earlier.length() > InputRecord.MAX_LENGTH
            ? new InputRecord.Unreadable(firstLine, InputRecord.TOO_LONG)
            : new InputRecord.Json(firstLine, firstColumn, earlier.toString());
    earlier.setLength(0);
    return record;
  }

  private CommandError invalid(String reason) {
    return new CommandError(
        Exit.FILE_ERROR, input.name() + ":" + line + ":" + column, "invalid JSON: " + reason);
  }
}
