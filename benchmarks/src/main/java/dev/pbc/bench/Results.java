package dev.pbc.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The cost of each workload on each engine, and the tables and chart made from that. */
final class Results {
  record Column(Engine engine, Path jdk, String title) {}

  private record Row(Workload workload, Map<Column, Measurement> cells) {
    Measurement cell(Column column) {
      return cells.getOrDefault(column, Measurement.NONE);
    }
  }

  private final List<Column> columns;
  private final List<Row> rows = new ArrayList<>();

  /** What times are divided by: Lua 5.4, or the last column where that is not installed. */
  private final Column baseline;

  Results(List<Column> columns) {
    this.columns = columns;
    this.baseline =
        columns.stream()
            .filter(column -> column.engine == Engine.LUA)
            .findFirst()
            .orElse(columns.get(columns.size() - 1));
  }

  /** Adds a workload, with one measurement for each of the columns that could run it. */
  void add(Workload workload, List<Column> able, List<Measurement> measurements) {
    Map<Column, Measurement> cells = new HashMap<>();
    for (int i = 0; i < able.size(); i++) {
      cells.put(able.get(i), measurements.get(i));
    }
    rows.add(new Row(workload, cells));
  }

  MarkdownTable ratios() {
    MarkdownTable table =
        new MarkdownTable(
            "Time relative to " + baseline.title + " (lower is faster)",
            withLast(cells("Workload", Column::title), baseline.title + ", seconds"));
    for (Row row : rows) {
      table.add(
          withLast(
              cells(row.workload.name(), column -> MarkdownTable.figure(ratio(row, column), 2)),
              MarkdownTable.figure(row.cell(baseline).seconds(), 2)));
    }
    addMeans(
        table,
        "Geometric mean, Primi",
        rows.stream().filter(row -> row.workload.isPrimi()).toList());
    addMeans(table, "Geometric mean, all", rows);
    return table;
  }

  MarkdownTable memory() {
    MarkdownTable table =
        new MarkdownTable("Peak resident memory, MB", cells("Workload", Column::title));
    for (Row row : rows) {
      table.add(
          cells(
              row.workload.name(),
              column -> MarkdownTable.figure(row.cell(column).megabytes(), 0)));
    }
    return table;
  }

  Chart chart() {
    Chart chart =
        new Chart(
            "Time relative to "
                + baseline.title
                + ", geometric mean of "
                + rows.size()
                + " workloads (lower is faster)");
    for (Column column : columns) {
      chart.add(column.title, mean(rows, column), column.engine.isPbc());
    }
    return chart;
  }

  private void addMeans(MarkdownTable table, String name, List<Row> over) {
    table.add(withLast(cells(name, column -> MarkdownTable.figure(mean(over, column), 2)), ""));
  }

  private double ratio(Row row, Column column) {
    return row.cell(column).seconds() / row.cell(baseline).seconds();
  }

  /**
   * The geometric mean of a column. It is NaN if the column lacks any of the rows, because a mean
   * over different workloads could not be compared.
   */
  private double mean(List<Row> over, Column column) {
    return Math.exp(
        over.stream()
            .mapToDouble(row -> Math.log(ratio(row, column)))
            .average()
            .orElse(Double.NaN));
  }

  private List<String> cells(String name, Function<Column, String> cell) {
    return Stream.concat(Stream.of(name), columns.stream().map(cell)).toList();
  }

  private static List<String> withLast(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }
}
