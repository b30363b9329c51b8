package dev.pbc.runtime.lib.regex;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints {@code unicode.txt}, whose format {@link UnicodeTable} describes. Its one argument is a
 * copy of the Unicode Character Database, such as Debian's package unicode-data. It runs from its
 * source:
 *
 * <pre>java UnicodeTableWriter.java /usr/share/unicode &gt; unicode.txt</pre>
 */
final class UnicodeTableWriter {
  private static final int CODE_POINTS = Character.MAX_CODE_POINT + 1;
  private static final int RUNS_PER_LINE = 10;
  private static final List<String> BINARY_FILES =
      List.of(
          "PropList.txt",
          "DerivedCoreProperties.txt",
          "emoji/emoji-data.txt",
          "extracted/DerivedBinaryProperties.txt");

  private final Path database;

  /** For each line of the table, by its family and names, the code points that belong to it. */
  private final Map<String, BitSet> members = new TreeMap<>();

  private UnicodeTableWriter(Path database) {
    this.database = database;
  }

  public static void main(String[] arguments) throws IOException {
    UnicodeTableWriter writer = new UnicodeTableWriter(Path.of(arguments[0]));
    writer.readProperties();
    writer.print();
  }

  /** The fields of each line. A line that gives defaults counts, and precedes the others. */
  private List<List<String>> rows(String file) throws IOException {
    return Files.readAllLines(database.resolve(file)).stream()
        .map(line -> line.replaceFirst("^# @missing:", "").split("#", -1)[0])
        .filter(data -> !data.isBlank())
        .map(data -> Stream.of(data.split(";", -1)).map(String::strip).toList())
        .toList();
  }

  private void forEachValue(String file, BiConsumer<Integer, String> action) throws IOException {
    for (List<String> row : rows(file)) {
      String[] ends = row.get(0).split("\\.\\.", -1);
      int last = Integer.parseInt(ends[ends.length - 1], 16);
      for (int code = Integer.parseInt(ends[0], 16); code <= last; code++) {
        action.accept(code, row.get(1));
      }
    }
  }

  /**
   * For a property that has one value for each code point, so that a later line replaces a default.
   */
  private void forEachFinalValue(String file, BiConsumer<Integer, String> action)
      throws IOException {
    Map<Integer, String> values = new HashMap<>();
    forEachValue(file, values::put);
    values.forEach(action);
  }

  private void add(String label, int code) {
    members.computeIfAbsent(label, unused -> new BitSet()).set(code);
  }

  private static String loose(String name) {
    return name.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT);
  }

  /** Maps each of some names to all of them, joined by commas. */
  private static void addSpellings(Map<String, String> spellings, List<String> names) {
    String all =
        names.stream()
            .map(UnicodeTableWriter::loose)
            .distinct()
            .sorted()
            .collect(Collectors.joining(","));
    names.forEach(name -> spellings.put(name, all));
  }

  private void readProperties() throws IOException {
    Map<String, String> scripts = new HashMap<>();
    Map<String, String> directions = new HashMap<>();
    for (List<String> row : rows("PropertyValueAliases.txt")) {
      List<String> names = row.subList(1, row.size());
      if (row.get(0).equals("sc")) {
        addSpellings(scripts, names);
      } else if (row.get(0).equals("bc")) {
        // PCRE2 knows the bidirectional classes by their short names only.
        names.forEach(name -> directions.put(name, loose(names.get(0))));
      }
    }
    forEachFinalValue(
        "Scripts.txt",
        (code, script) -> {
          add("sc " + scripts.get(script), code);
          add("scx " + scripts.get(script), code);
        });
    // As in PCRE2, the extensions add to a character's own script and do not replace it.
    forEachValue(
        "ScriptExtensions.txt",
        (code, names) ->
            Stream.of(names.split(" ", -1))
                .filter(scripts::containsKey)
                .forEach(name -> add("scx " + scripts.get(name), code)));
    forEachFinalValue(
        "extracted/DerivedBidiClass.txt", (code, name) -> add("bc " + directions.get(name), code));
    forEachFinalValue(
        "auxiliary/GraphemeBreakProperty.txt", (code, name) -> add("gcb " + loose(name), code));

    Map<String, String> binary = new HashMap<>();
    rows("PropertyAliases.txt").forEach(row -> addSpellings(binary, row));
    for (String file : BINARY_FILES) {
      forEachValue(
          file,
          (code, name) -> {
            if (!name.startsWith("Other_") && !name.equals("Hyphen")) {
              add("is " + binary.get(name), code);
            }
          });
    }
    forEachValue("extracted/DerivedGeneralCategory.txt", this::addToPosixClasses);
  }

  /** PCRE2 leaves a few invisible formatting characters out of these two classes. */
  private void addToPosixClasses(int code, String category) {
    boolean visible = "LMNPS".indexOf(category.charAt(0)) >= 0 || category.equals("Cf");
    if ((visible || category.equals("Zs")) && code != 0x61C && (code < 0x2066 || code > 0x2069)) {
      add("posix print", code);
      if (visible && code != 0x180E) {
        add("posix graph", code);
      }
    }
  }

  private void print() throws IOException {
    Map<List<String>, Integer> kinds = new LinkedHashMap<>();
    List<String> runs = new ArrayList<>();
    for (int code = 0, previous = -1; code < CODE_POINTS; code++) {
      int current = code;
      List<String> labels =
          members.keySet().stream().filter(label -> members.get(label).get(current)).toList();
      int kind = kinds.computeIfAbsent(labels, unused -> kinds.size());
      if (kind != previous) {
        runs.add(Integer.toHexString(code) + " " + Integer.toHexString(kind));
      }
      previous = kind;
    }
    String version =
        Pattern.compile("\\d+\\.\\d+\\.\\d+")
            .matcher(Files.readString(database.resolve("Scripts.txt")))
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    StringBuilder text =
        new StringBuilder(
            "# Made by UnicodeTableWriter from the Unicode Character Database "
                + version
                + ". Do not edit.\n");
    text.append("# The data is Unicode, Inc.'s, in a changed form; see unicode-license.txt.\n");
    for (int at = 0; at < runs.size(); at += RUNS_PER_LINE) {
      text.append("runs ")
          .append(String.join(" ", runs.subList(at, Math.min(runs.size(), at + RUNS_PER_LINE))))
          .append('\n');
    }
    Map<String, BigInteger> kindsByLabel = new TreeMap<>();
    kinds.forEach(
        (labels, kind) ->
            labels.forEach(
                label ->
                    kindsByLabel.merge(label, BigInteger.ONE.shiftLeft(kind), BigInteger::or)));
    kindsByLabel.forEach(
        (label, bits) -> {
          int shift = bits.getLowestSetBit() / 4 * 4;
          text.append(label + " " + bits.shiftRight(shift).toString(16) + " " + shift + "\n");
        });
    System.out.print(text);
  }
}
