package dev.pbc.cli.observe;

import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.source.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where a run's time went: by function, by line and by call stack. */
public final class Samples {
  private static final int ROWS = 10;

  /** A deeper stack keeps its innermost calls, so that deep recursion cannot fill the heap. */
  private static final int MAX_STACK = 200;

  private static final int MAX_QUOTED = 60;

  private final Map<String, Long> own = new HashMap<>();
  private final Map<String, Long> inclusive = new TreeMap<>();
  private final Map<Position, Long> lines = new LinkedHashMap<>();
  private final Map<String, Long> stacks = new TreeMap<>();
  private long total;

  /** The calls are given innermost first, and the innermost is at {@code line}. */
  void add(List<Failure.Call> calls, int line, long count) {
    total += count;
    List<String> names = calls.stream().map(Samples::name).toList();
    own.merge(names.get(0), count, Long::sum);
    for (String name : new HashSet<>(names)) {
      inclusive.merge(name, count, Long::sum);
    }
    lines.merge(new Position(calls.get(0).position().sourceName(), line, 1), count, Long::sum);
    List<String> stack = new ArrayList<>(names.subList(0, Math.min(names.size(), MAX_STACK)));
    if (names.size() > MAX_STACK) {
      stack.add("<outer calls>");
    }
    Collections.reverse(stack);
    stack.replaceAll(name -> name.replace(';', ',').replace('\n', ' '));
    stacks.merge(String.join(";", stack), count, Long::sum);
  }

  private static String name(Failure.Call call) {
    return call.function() + " (" + call.position().sourceName() + ")";
  }

  /** The tables of the hottest functions and lines. */
  public String describe(Reporter reporter) {
    if (total == 0) {
      return "profile: no samples; the script ended within a millisecond\n";
    }
    StringBuilder text = new StringBuilder("profile: " + total + " samples\n");
    text.append("\n   self   total  function\n");
    List<String> functions = new ArrayList<>(inclusive.keySet());
    functions.sort(Comparator.comparingLong(name -> -own.getOrDefault(name, 0L)));
    for (String name : top(functions)) {
      text.append(share(own, name)).append(' ').append(share(inclusive, name));
      text.append("  ").append(name).append('\n');
    }
    text.append("\n   self  line\n");
    List<Position> places = new ArrayList<>(lines.keySet());
    places.sort(Comparator.comparingLong(place -> -lines.getOrDefault(place, 0L)));
    for (Position place : top(places)) {
      text.append(share(lines, place)).append("  ").append(place.sourceName());
      text.append(place.isKnown() ? ":" + place.line() : "");
      text.append(quote(reporter.lineAt(place))).append('\n');
    }
    return Reporter.harmless(text.toString());
  }

  private static <T> List<T> top(List<T> ranked) {
    return ranked.subList(0, Math.min(ranked.size(), ROWS));
  }

  private <T> String share(Map<T, Long> counts, T key) {
    return String.format(Locale.ROOT, "%6.1f%%", 100.0 * counts.getOrDefault(key, 0L) / total);
  }

  private static String quote(@Nullable String line) {
    if (line == null) {
      return "";
    }
    String code = line.strip();
    return code.codePointCount(0, code.length()) <= MAX_QUOTED
        ? "  " + code
        : "  " + code.substring(0, code.offsetByCodePoints(0, MAX_QUOTED)) + "...";
  }

  /** A line for each stack, outermost call first, as flame graph tools read them. */
  public String collapsed() {
    StringBuilder text = new StringBuilder();
    stacks.forEach((stack, count) -> text.append(stack).append(' ').append(count).append('\n'));
    return text.toString();
  }
}
