package dev.pbc.cli.records;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.TextInput;
import dev.pbc.cli.records.CsvRows.Cells;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a CSV or TSV file as records, whose keys are the names in its header. */
public final class CsvRecords implements RecordReader {
  // How much is read to work out the layout, and to settle what a mark in a number means.
  private static final int LAYOUT_LINES = 50;
  private static final int LOOK_AHEAD_ROWS = 1_000;
  private static final int LOOK_AHEAD_LENGTH = 1 << 20;

  /** Excel writes and reads this as a file's first line. */
  private static final Pattern DELIMITER_LINE =
      Pattern.compile("\"?sep=([^\"\r\n])\"?(?:\r\n|\r|\n)");

  private final String name;
  private final CsvRows rows;
  private final Cells header;
  private final List<String> columns = new ArrayList<>();

  /** For each cell of the header, its index among the columns, or -1 if it is left out. */
  private final int[] columnOf;

  /** A row must have at least so many cells. */
  private int required;

  private final boolean[] isText;
  private final CellReader cells;
  private final Consumer<Diagnostic> warnings;

  /** The columns that have been warned of. */
  private final BitSet warned = new BitSet();

  private final Deque<Cells> ahead = new ArrayDeque<>();
  private boolean hasLookedAhead;

  /** The row whose cells are being read. */
  private Cells current;

  /** What ended the look ahead. It is thrown when the rows before it have been given. */
  private @Nullable CommandError faultAhead;

  private CsvRecords(
      String name,
      CsvRows rows,
      CsvLayout layout,
      TableOptions options,
      Consumer<Diagnostic> warnings) {
    this.name = name;
    this.warnings = warnings;
    this.rows = rows;
    Cells row = rows.next();
    while (row != null && row.line() < layout.headerRow().line()) {
      row = rows.next();
    }
    header = Objects.requireNonNull(row);
    current = header;
    columnOf = new int[header.size()];
    nameColumns(layout, options.headerLine() != null);
    isText = new boolean[columns.size()];
    for (String column : options.textColumns()) {
      if (!columns.contains(CsvRows.trim(column))) {
        throw CommandError.usage(
            "--text: "
                + name
                + " has no column '"
                + column
                + "'; it has "
                + Failure.shortened(String.join(", ", columns), 500));
      }
      isText[columns.indexOf(CsvRows.trim(column))] = true;
    }
    cells =
        new CellReader(
            columns.size(), layout.dialect().delimiter(), options.decimalMark(), this::lookAhead);
  }

  /**
   * Reads the file up to its header. Returns null if it has no rows.
   *
   * @param keepsText whether each record is to have its row's text
   */
  public static @Nullable CsvRecords open(
      TextInput input,
      RecordFormat format,
      TableOptions options,
      boolean keepsText,
      Consumer<Diagnostic> warnings) {
    int skipped = options.headerLine() == null ? 0 : options.headerLine() - 1;
    String start = readStart(input, skipped);
    Character delimiter = options.delimiter();
    Matcher declared = DELIMITER_LINE.matcher(start);
    if (declared.lookingAt()) {
      delimiter = delimiter != null ? delimiter : (Character) declared.group(1).charAt(0);
      start = start.substring(declared.end());
      skipped++;
    } else if (delimiter == null && format == RecordFormat.TSV) {
      delimiter = '\t';
    }
    int wholeLines = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r')) + 1;
    String sample = start.lines().count() > LAYOUT_LINES ? start.substring(0, wholeLines) : start;
    CsvLayout layout = CsvLayout.of(input.name(), sample, skipped, delimiter, options.headerLine());
    CsvRows.Dialect dialect =
        layout != null
            ? layout.dialect()
            : new CsvRows.Dialect(delimiter != null ? delimiter : ',', false);
    CsvRows rows = new CsvRows(input.name(), start, skipped, input, dialect, keepsText);
    if (layout == null) {
      // Reading on reports the fault in the first row, if that is why there is no layout.
      Cells first = rows.next();
      if (first != null) {
        throw new CommandError(
            Exit.FILE_ERROR,
            input.name() + ":" + first.line(),
            "the header is too far from the start of the file: name its line with --header-line");
      }
      return null;
    } else if (layout.isTitleDoubtful()) {
      warnings.accept(
          new Diagnostic(
              Position.unknown(input.name() + ":" + layout.rows().get(0).line()),
              "this line is taken for a title, and the next for the header",
              "--header-line says which line is the header"));
    }
    return new CsvRecords(input.name(), rows, layout, options, warnings);
  }

  /** Skips some lines, and reads until it has enough for the layout, or a record's worth. */
  private static String readStart(TextInput input, int skipped) {
    StringBuilder start = new StringBuilder();
    char[] piece = new char[4096];
    long lines = 0;
    int filledLines = 0;
    char previous = '\n';
    while (filledLines <= LAYOUT_LINES && start.length() <= InputRecord.MAX_LENGTH) {
      int count = input.read(piece, lines + 1);
      if (count < 0) {
        break;
      }
      for (int at = 0; at < count; previous = piece[at++]) {
        boolean endsReturn = piece[at] == '\n' && previous == '\r';
        if (lines >= skipped && !(endsReturn && start.isEmpty())) {
          start.append(piece[at]);
        }
        if (piece[at] == '\r' || (piece[at] == '\n' && !endsReturn)) {
          filledLines += lines++ >= skipped && previous != '\n' && previous != '\r' ? 1 : 0;
        }
      }
    }
    return start.toString();
  }

  /**
   * A column without a name is left out if it has no data, and is otherwise named by its number.
   */
  private void nameColumns(CsvLayout layout, boolean isChosen) {
    if (!isChosen
        && Arrays.stream(header.values())
            .allMatch(cell -> CsvRows.trim(cell).isEmpty() || CellReader.mayBeNumber(cell))) {
      throw fault(
          "the first row must name the columns, but it has only numbers; if those are the names, pass --header-line "
              + header.line());
    }
    Map<String, Integer> seen = new HashMap<>();
    for (int cell = 0; cell < header.size(); cell++) {
      int at = cell;
      String column = CsvRows.trim(header.values()[cell]);
      if (column.isEmpty()
          && layout.below().stream()
              .allMatch(row -> at >= row.size() || CsvRows.trim(row.values()[at]).isEmpty())) {
        columnOf[cell] = -1;
        continue;
      }
      column = column.isEmpty() ? "column_" + (cell + 1) : column;
      Integer earlier = seen.put(column, cell + 1);
      if (earlier != null) {
        throw fault(
            "columns "
                + earlier
                + " and "
                + (cell + 1)
                + " have the same name, "
                + shown(column)
                + ": rename one of them");
      }
      columnOf[cell] = columns.size();
      columns.add(column);
      required = cell + 1;
    }
  }

  private CommandError fault(String reason) {
    return new CommandError(Exit.FILE_ERROR, name + ":" + header.line(), reason);
  }

  private static String shown(String text) {
    return "'" + Failure.shortened(text, 60) + "'";
  }

  /** The keys of every record. */
  public List<String> columns() {
    return List.copyOf(columns);
  }

  /** The header as the file has it, if text is kept. */
  public String headerText() {
    return Objects.requireNonNull(header.text());
  }

  @Override
  public @Nullable InputRecord next() {
    if (ahead.isEmpty() && faultAhead != null) {
      throw faultAhead;
    }
    Cells row = ahead.isEmpty() ? rows.next() : ahead.remove();
    if (row == null) {
      return null;
    }
    String fault = faultIn(row);
    return fault != null ? new InputRecord.Unreadable(row.line(), fault) : convert(row);
  }

  private @Nullable String faultIn(Cells row) {
    if (row.size() < required) {
      return ragged(row);
    }
    for (int cell = 0; cell < row.size(); cell++) {
      if ((cell >= columnOf.length || columnOf[cell] < 0)
          && !CsvRows.trim(row.values()[cell]).isEmpty()) {
        return cell < columnOf.length
            ? "cell " + (cell + 1) + " has a value, but the header has no name for it"
            : ragged(row) + "; a cell with the delimiter in it needs quotes";
      }
    }
    return repeatsHeader(row) ? "the row repeats the header" : null;
  }

  private String ragged(Cells row) {
    return "the row has "
        + row.size()
        + (row.size() == 1 ? " cell" : " cells")
        + ", but the header on line "
        + header.line()
        + " has "
        + required;
  }

  /** That happens when files are joined. In a single column it may well be data. */
  private boolean repeatsHeader(Cells row) {
    for (int cell = 0; cell < required; cell++) {
      if (!CsvRows.trim(row.values()[cell]).equals(CsvRows.trim(header.values()[cell]))) {
        return false;
      }
    }
    return columns.size() > 1;
  }

  private InputRecord convert(Cells row) {
    current = row;
    @Nullable Object[] values = new Object[columns.size()];
    for (int cell = 0; cell < required; cell++) {
      int column = columnOf[cell];
      String text = row.values()[cell];
      if (column < 0 || text.isEmpty()) {
        continue;
      }
      try {
        values[column] = isText[column] ? text : cells.read(column, text);
      } catch (CellReader.AmbiguousException doubt) {
        return new InputRecord.Unreadable(
            row.line(),
            "in the column "
                + shown(columns.get(column))
                + ", "
                + doubt.getMessage()
                + ": pass --decimal-mark with '.' or ',', or --text "
                + shown(columns.get(column)));
      }
      if (values[column] instanceof String
          && !isText[column]
          && !warned.get(column)
          && CellReader.looksLikeAmount(text)) {
        warnOfAmount(row, column, text);
      }
    }
    return new InputRecord.Row(row.line(), row.length(), values, row.text());
  }

  private void warnOfAmount(Cells row, int column, String text) {
    warned.set(column);
    String title = shown(columns.get(column));
    warnings.accept(
        new Diagnostic(
            Position.unknown(name + ":" + row.line()),
            "in the column "
                + title
                + ", "
                + shown(text)
                + " is read as text, since it is no plain number",
            "save the column as plain numbers, or pass --text " + title));
  }

  /** Shows the cell reader the rest of this row and those after it, the first time that it asks. */
  private void lookAhead() {
    if (hasLookedAhead) {
      return;
    }
    hasLookedAhead = true;
    notice(current);
    try {
      for (long length = 0; ahead.size() < LOOK_AHEAD_ROWS && length < LOOK_AHEAD_LENGTH; ) {
        Cells row = rows.next();
        if (row == null) {
          break;
        }
        ahead.add(row);
        length += row.length();
        notice(row);
      }
    } catch (CommandError fault) {
      faultAhead = fault;
    }
  }

  private void notice(Cells row) {
    if (faultIn(row) != null) {
      return;
    }
    for (int cell = 0; cell < required; cell++) {
      if (columnOf[cell] >= 0 && !isText[columnOf[cell]]) {
        cells.notice(columnOf[cell], row.values()[cell]);
      }
    }
  }
}
