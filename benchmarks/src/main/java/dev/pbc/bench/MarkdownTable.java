package dev.pbc.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A titled table, written as Markdown that is aligned so that it also reads well on a terminal. */
final class MarkdownTable {
  private final String title;
  private final List<List<String>> rows = new ArrayList<>();

  MarkdownTable(String title, List<String> headings) {
    this.title = title;
    rows.add(headings);
  }

  /** A figure with this many decimals, or a dash for NaN, which stands for a missing one. */
  static String figure(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  void add(List<String> cells) {
    rows.add(cells);
  }

  String markdown() {
    int[] widths = new int[rows.get(0).size()];
    List<String> rule = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      widths[column] = "--:".length();
      for (List<String> row : rows) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
      rule.add("-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":"));
    }
    StringBuilder text = new StringBuilder(title).append("\n\n");
    text.append(line(rows.get(0), widths)).append(line(rule, widths));
    for (List<String> row : rows.subList(1, rows.size())) {
      text.append(line(row, widths));
    }
    return text.toString();
  }

  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder("|");
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths[column] - cell.length());
      line.append(' ').append(column == 0 ? cell + padding : padding + cell).append(" |");
    }
    return line.append('\n').toString();
  }
}
