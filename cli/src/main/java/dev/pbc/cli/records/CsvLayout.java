package dev.pbc.cli.records;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.records.CsvRows.Cells;
import dev.pbc.cli.records.CsvRows.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out: its delimiter, and which row is its header. Both are worked out from the
 * start of the file. Rows above the header are a title only if the file shows that they are.
 *
 * @param rows the file's first rows, in this dialect
 * @param header the index of the header among them
 */
record CsvLayout(Dialect dialect, List<Cells> rows, int header) {
  private static final String DELIMITERS = ",;\t|";
  private static final int MAX_TITLE_ROWS = 20;

  /**
   * Returns null if the text has no rows.
   *
   * @param start whole lines from the start of the file
   * @throws CommandError if two delimiters fit equally well
   */
  static @Nullable CsvLayout of(
      String name,
      String start,
      long linesBefore,
      @Nullable Character delimiter,
      @Nullable Integer headerLine) {
    List<CsvLayout> fitting = new ArrayList<>();
    for (char candidate : (delimiter != null ? delimiter.toString() : DELIMITERS).toCharArray()) {
      CsvLayout plain = in(new Dialect(candidate, false), start, linesBefore, headerLine);
      CsvLayout padded =
          plain != null && plain.isPadded()
              ? in(new Dialect(candidate, true), start, linesBefore, headerLine)
              : null;
      if (plain != null) {
        fitting.add(padded != null ? padded : plain);
      }
    }
    Comparator<CsvLayout> byFit =
        Comparator.comparing((CsvLayout layout) -> layout.headerRow().size() == 1)
            .thenComparing(layout -> 2 * layout.shareOfRagged() > 1)
            .thenComparingLong(layout -> layout.headerRow().line())
            .thenComparingDouble(CsvLayout::shareOfRagged);
    fitting.sort(byFit);
    if (fitting.size() > 1
        && fitting.get(0).headerRow().size() > 1
        && byFit.compare(fitting.get(0), fitting.get(1)) == 0) {
      throw new CommandError(
          Exit.FILE_ERROR,
          name + ":" + fitting.get(0).headerRow().line(),
          "the cells may be set apart by "
              + fitting.get(0).delimiterName()
              + " or by "
              + fitting.get(1).delimiterName()
              + ": say which with --delimiter");
    }
    return fitting.isEmpty() ? null : fitting.get(0);
  }

  private static @Nullable CsvLayout in(
      Dialect dialect, String start, long linesBefore, @Nullable Integer headerLine) {
    CsvRows reader = new CsvRows("", start, linesBefore, null, dialect, false);
    List<Cells> rows = new ArrayList<>();
    try {
      for (Cells row = reader.next(); row != null; row = reader.next()) {
        rows.add(row);
      }
    } catch (CommandError unreadable) {
      // The delimiter is wrong, or the start ends inside a cell. Any real fault is met again later.
    }
    return rows.isEmpty()
        ? null
        : new CsvLayout(dialect, rows, headerLine != null ? 0 : findHeader(rows));
  }

  /** The first row is the header unless the file shows that a later one is. */
  private static int findHeader(List<Cells> rows) {
    int firstRecord = -1;
    for (int index = 0; index < Math.min(rows.size(), MAX_TITLE_ROWS); index++) {
      Cells row = rows.get(index);
      List<Cells> below = rows.subList(index + 1, rows.size());
      if (!isAsWideAs(row, below)) {
        continue;
      }
      if (hasNumber(row)) {
        firstRecord = firstRecord < 0 ? index : firstRecord;
      } else if (firstRecord < 0) {
        // Without one of these signs, it may be a record under a header that is too short.
        boolean isMarked =
            hasOnlyTitleAbove(rows, index) || followsGap(rows, index) || hasNumber(below);
        return isMarked ? index : 0;
      } else if (followsGap(rows, index) && hasNumber(below)) {
        // What looked like records was a block of notes, such as a date of export.
        return index;
      }
    }
    // A header may have numbers among its names, such as years.
    return firstRecord > 0 && hasOnlyTitleAbove(rows, firstRecord) && followsGap(rows, firstRecord)
        ? firstRecord
        : 0;
  }

  /** Whether a row has enough cells, and enough of them filled, to name the columns of others. */
  private static boolean isAsWideAs(Cells row, List<Cells> below) {
    int usual = usualSize(below) - (endInEmptyCells(below) ? 1 : 0);
    // A table's first column may have no name, whereas a title starts in it.
    int named = row.countFilled() + (CsvRows.trim(row.values()[0]).isEmpty() ? 1 : 0);
    return row.size() >= usual && 2 * named > mostFilled(below);
  }

  private static boolean hasOnlyTitleAbove(List<Cells> rows, int index) {
    return rows.subList(0, index).stream().allMatch(row -> row.countFilled() == 1);
  }

  private static boolean hasNumber(List<Cells> rows) {
    return rows.stream().anyMatch(row -> hasNumber(row));
  }

  private static boolean followsGap(List<Cells> rows, int index) {
    return index > 0 && rows.get(index).line() > rows.get(index - 1).line() + 1;
  }

  private static boolean endInEmptyCells(List<Cells> rows) {
    return rows.stream().allMatch(row -> CsvRows.trim(row.values()[row.size() - 1]).isEmpty());
  }

  private static boolean hasNumber(Cells row) {
    return Arrays.stream(row.values()).anyMatch(CellReader::mayBeNumber);
  }

  private static int usualSize(List<Cells> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static int mostFilled(List<Cells> rows) {
    return rows.stream().mapToInt(Cells::countFilled).max().orElse(0);
  }

  Cells headerRow() {
    return rows.get(header);
  }

  List<Cells> below() {
    return rows.subList(header + 1, rows.size());
  }

  /**
   * Whether the header might also be a record of a single column, with the delimiter in its text.
   */
  boolean isTitleDoubtful() {
    return header == 1
        && rows.get(0).size() == 1
        && headerRow().size() == 2
        && !followsGap(rows, header)
        && !hasNumber(below());
  }

  private double shareOfRagged() {
    return below().stream().filter(row -> row.size() != headerRow().size()).count()
        / (double) Math.max(1, below().size());
  }

  /** Whether a space follows most delimiters, in the header and in the row after it. */
  private boolean isPadded() {
    return headerRow().size() > 1
        && isPadded(headerRow())
        && (below().isEmpty() || isPadded(below().get(0)));
  }

  private static boolean isPadded(Cells row) {
    return 2 * Arrays.stream(row.values()).skip(1).filter(cell -> cell.startsWith(" ")).count()
        >= row.size();
  }

  private String delimiterName() {
    return dialect.delimiter() == '\t' ? "tabs" : "'" + dialect.delimiter() + "'";
  }
}
