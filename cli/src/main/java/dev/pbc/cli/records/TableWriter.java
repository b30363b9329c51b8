package dev.pbc.cli.records;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.pbc.cli.io.Output;
import dev.pbc.runtime.error.Failure;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes rows as CSV or TSV. The first row that has any cells decides the columns. */
public final class TableWriter {
  /** The column of results that are no maps. */
  public static final String SINGLE_COLUMN = "result";

  /** What makes a spreadsheet take a cell for a formula. The last four are the full-width forms. */
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  /** Cells by the names of their columns. An empty string is an empty cell. */
  public record Row(String[] names, String[] cells) {
    public static final Row EMPTY = new Row(new String[0], new String[0]);
  }

  private final Output out;
  private final Line line = new Line();
  private final CsvWriter writer;
  private final Map<String, Integer> positions = new HashMap<>();
  private String[] columns = {};

  /** How many empty rows are waiting for the header. */
  private long waiting;

  public TableWriter(RecordFormat format, Output out) {
    this.out = out;
    writer =
        CsvWriter.builder()
            .fieldSeparator(format == RecordFormat.TSV ? '\t' : ',')
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quoting())
            .bufferSize(0)
            .build(line);
  }

  /** A {@code StringWriter} would take a lock for every cell and comma. */
  private static final class Line extends Writer {
    final StringBuilder text = new StringBuilder();

    @Override
    public void write(int character) {
      text.append((char) character);
    }

    @Override
    public void write(String piece, int offset, int length) {
      if (length == piece.length()) {
        text.append(piece);
      } else {
        text.append(piece, offset, offset + length);
      }
    }

    @Override
    public void write(char[] piece, int offset, int length) {
      text.append(piece, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  private final class Quoting implements QuoteStrategy {
    /** A row of one empty cell would otherwise be an empty line. */
    @Override
    public boolean quoteEmpty(int lineNumber, int cell) {
      return columns.length == 1;
    }

    /** A spreadsheet may be set to split at any of these, which would let text start a new cell. */
    @Override
    public boolean quoteValue(int lineNumber, int cell, String value) {
      for (int at = 0; at < value.length(); at++) {
        char c = value.charAt(at);
        if (c == ';' || c == ',' || c == '\t') {
          return true;
        }
      }
      return false;
    }
  }

  /** The cell for a text, which a spreadsheet will not take for a formula. */
  public static String textCell(String text) {
    if (text.isEmpty() || Character.isLetterOrDigit(text.charAt(0))) {
      return text;
    }
    String visible = CsvRows.trim(text);
    boolean isRisky =
        text.startsWith("\t")
            || text.startsWith("\r")
            || (!visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0);
    return isRisky ? "'" + text : text;
  }

  /** Writes a row. If it does not fit the table, this writes nothing and returns why. */
  public @Nullable String write(Row row) {
    if (columns.length == 0 && row.names.length == 0) {
      waiting++;
      return null;
    } else if (columns.length == 0) {
      if (Arrays.stream(row.names).distinct().count() < row.names.length) {
        return "two keys of the result are the same as text";
      }
      writeHeader(row.names);
    }
    if (Arrays.equals(columns, row.names)) {
      writeLine(row.cells);
      return null;
    }
    String[] cells = emptyCells();
    BitSet filled = new BitSet();
    for (int at = 0; at < row.names.length; at++) {
      Integer position = positions.get(row.names[at]);
      if (position == null) {
        return "the table has no column '"
            + Failure.shortened(row.names[at], 60)
            + "': the first result decides the columns, so give it that key too, with null if need be";
      } else if (filled.get(position)) {
        return "two keys of the result are the same as text";
      }
      filled.set(position);
      cells[position] = row.cells[at];
    }
    writeLine(cells);
    return null;
  }

  /** Writes what is still waiting. */
  public void finish() {
    if (waiting > 0) {
      writeHeader(new String[] {SINGLE_COLUMN});
    }
  }

  private void writeHeader(String[] names) {
    columns = names;
    for (String name : names) {
      positions.put(name, positions.size());
    }
    writeLine(Arrays.stream(names).map(TableWriter::textCell).toArray(String[]::new));
    for (; waiting > 0; waiting--) {
      writeLine(emptyCells());
    }
  }

  private String[] emptyCells() {
    String[] cells = new String[columns.length];
    Arrays.fill(cells, "");
    return cells;
  }

  private void writeLine(String[] cells) {
    writer.writeRecord(cells);
    out.write(line.text.toString());
    line.text.setLength(0);
  }
}
