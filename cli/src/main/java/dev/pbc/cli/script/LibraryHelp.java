package dev.pbc.cli.script;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Explains a language's library. The standard functions carry their own documentation. The
 * language's own builtins are explained in the tables of its manual, which is packed with the
 * command for this.
 */
public final class LibraryHelp {
  private static final int WIDTH = 100;

  private final LanguageRuntime language;

  public LibraryHelp(LanguageRuntime language) {
    this.language = language;
  }

  /** The names of all functions. */
  public String overview() {
    Set<String> standard = new TreeSet<>();
    language.standardFunctions().forEach(declaration -> standard.add(declaration.name()));
    Set<String> own = new TreeSet<>();
    for (String builtin : language.builtinNames()) {
      if (!standard.contains(builtin)) {
        own.add(builtin);
      }
    }
    for (String row : rowsUnder("Method")) {
      Pattern.compile("`(\\w+)\\(")
          .matcher(row)
          .results()
          .forEach(method -> own.add("." + method.group(1)));
    }
    return listed("Functions of " + language.id(), own)
        + listed("The library", standard)
        + "'help NAME' explains one. 'exit' leaves.\n";
  }

  private static String listed(String title, Set<String> names) {
    StringBuilder text = new StringBuilder(names.isEmpty() ? "" : title + ":");
    int column = WIDTH;
    for (String name : names) {
      if (column + name.length() >= WIDTH) {
        text.append("\n ");
        column = 1;
      }
      text.append(' ').append(name);
      column += name.length() + 1;
    }
    return names.isEmpty() ? "" : text + "\n";
  }

  /** A line for each meaning of a name; none if it is unknown. */
  public List<String> explain(String name) {
    List<String> lines = new ArrayList<>();
    Object builtin = name.startsWith("%") ? null : language.builtin(language.functionGlobal(name));
    if (builtin instanceof NativeFunction function && function.documentation() != null) {
      lines.add(function.documentation());
    }
    String plain =
        name.replaceFirst(
            "^(array|string|regex|bool)_(?=.)",
            builtin != null && language.id().equals("primi") ? "" : "$0");
    Pattern mention = Pattern.compile("`(?:\\w+\\.)?" + Pattern.quote(plain) + "[(`]");
    for (String row : rowsUnder("Function", "Call", "Method", "Topic")) {
      List<String> cells = List.of(row.substring(1).split("(?<!\\\\)\\|", -1));
      boolean isGrouped = language.id().equals("miniphp");
      if (isGrouped
          && builtin instanceof NativeFunction function
          && lines.isEmpty()
          && mention.matcher(row).find()) {
        lines.add(
            usageOf(function)
                + ": as in PHP ("
                + cells.get(0).strip().toLowerCase(Locale.ROOT)
                + ")");
      } else if (!isGrouped
          && mention.matcher(cells.get(cells.get(0).contains("`") ? 0 : 1)).find()) {
        lines.add(
            cells.stream()
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(": "))
                .replace("`", "")
                .replaceAll("\\[([^\\]]*)]\\([^)]*\\.md[^)]*\\)", "$1"));
      }
    }
    return lines;
  }

  private static String usageOf(NativeFunction function) {
    Signature signature = function.signature();
    StringJoiner parameters = new StringJoiner(", ", function.name() + "(", ")");
    for (int at = 0; at < signature.parameterNames().size(); at++) {
      parameters.add(
          signature.parameterNames().get(at) + (at < signature.requiredCount() ? "" : "?"));
    }
    return (signature.rejectsExtra() ? parameters : parameters.add("...")).toString();
  }

  /**
   * The rows of the manual's tables whose first heading is one of these. "On" heads a table of
   * methods.
   */
  private List<String> rowsUnder(String... headings) {
    List<String> rows = new ArrayList<>();
    boolean isWanted = false;
    for (String line : manual()) {
      if (isWanted && line.startsWith("|")) {
        rows.add(line);
      } else {
        isWanted =
            Stream.of(headings)
                .anyMatch(
                    heading ->
                        line.startsWith("| " + heading + " |")
                            || line.startsWith("| On | " + heading + " |"));
      }
    }
    rows.removeIf(row -> row.startsWith("| ---"));
    return rows;
  }

  private List<String> manual() {
    try (InputStream in =
        LibraryHelp.class.getResourceAsStream("/dev/pbc/cli/manual/" + language.id() + ".md")) {
      return new String(
              Objects.requireNonNull(in, "the manual is missing").readAllBytes(),
              StandardCharsets.UTF_8)
          .lines()
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
