package dev.pbc.cli.test;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The outcomes of cases, in the XML that build servers read. */
final class JUnitReport {
  /**
   * How one case went.
   *
   * @param failure null if it passed
   */
  record Entry(String name, double seconds, @Nullable String failure) {}

  private final Map<String, List<Entry>> suites = new LinkedHashMap<>();

  void add(String suite, Entry entry) {
    suites.computeIfAbsent(suite, unused -> new ArrayList<>()).add(entry);
  }

  String xml() {
    StringBuilder xml =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    suites.forEach(
        (suite, entries) -> {
          long failures = entries.stream().filter(entry -> entry.failure != null).count();
          xml.append(
              "  <testsuite name=\""
                  + escaped(suite)
                  + "\" tests=\""
                  + entries.size()
                  + "\" failures=\""
                  + failures
                  + "\" errors=\"0\">\n");
          for (Entry entry : entries) {
            xml.append(
                "    <testcase classname=\""
                    + escaped(suite)
                    + "\" name=\""
                    + escaped(entry.name)
                    + "\" time=\""
                    + String.format(Locale.ROOT, "%.3f", entry.seconds)
                    + "\"");
            if (entry.failure == null) {
              xml.append("/>\n");
            } else {
              xml.append(
                  ">\n      <failure message=\""
                      + escaped(entry.failure.lines().findFirst().orElse(""))
                      + "\">"
                      + escaped(entry.failure)
                      + "</failure>\n    </testcase>\n");
            }
          }
          xml.append("  </testsuite>\n");
        });
    return xml.append("</testsuites>\n").toString();
  }

  /** What XML cannot hold at all becomes the replacement character. */
  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("<>&\"\t\n\r".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
              } else {
                boolean isAllowed =
                    c >= ' '
                        && Character.getType(c) != Character.SURROGATE
                        && c != 0xFFFE
                        && c != 0xFFFF;
                escaped.appendCodePoint(isAllowed ? c : 0xFFFD);
              }
            });
    return escaped.toString();
  }
}
