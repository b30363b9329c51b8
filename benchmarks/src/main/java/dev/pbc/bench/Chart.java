package dev.pbc.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A horizontal bar chart in SVG, shortest bar first. */
final class Chart {
  private static final int WIDTH = 760;
  private static final int LABEL_WIDTH = 250;
  private static final int LONGEST_BAR = 450;
  private static final int TOP = 44;
  private static final int ROW_HEIGHT = 26;

  private record Bar(String label, double value, boolean highlighted) {}

  private final String title;
  private final List<Bar> bars = new ArrayList<>();

  Chart(String title) {
    this.title = title;
  }

  /** Adds a bar, unless its value is missing. */
  void add(String label, double value, boolean highlighted) {
    if (!Double.isNaN(value)) {
      bars.add(new Bar(label, value, highlighted));
      bars.sort(Comparator.comparingDouble(Bar::value));
    }
  }

  String svg() {
    StringBuilder svg = new StringBuilder();
    svg.append(
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" \
            font-family="sans-serif" font-size="13" fill="#222">
            <rect width="100%%" height="100%%" fill="#fff"/>
            <text x="12" y="24" font-weight="bold">%s</text>
            """,
            WIDTH,
            TOP + bars.size() * ROW_HEIGHT + 8,
            title));
    int y = TOP;
    for (Bar bar : bars) {
      long length = Math.round(bar.value / bars.get(bars.size() - 1).value * LONGEST_BAR);
      svg.append(
          String.format(
              Locale.ROOT,
              """
              <g transform="translate(%d %d)"><text x="-8" y="14" text-anchor="end">%s</text>\
              <rect width="%d" height="18" fill="%s"/><text x="%d" y="14">%.2f</text></g>
              """,
              LABEL_WIDTH,
              y,
              bar.label,
              length,
              bar.highlighted ? "#1f6feb" : "#a8b1bb",
              length + 6,
              bar.value));
      y += ROW_HEIGHT;
    }
    return svg.append("</svg>\n").toString();
  }
}
