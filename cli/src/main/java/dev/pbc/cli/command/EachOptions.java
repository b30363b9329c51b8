package dev.pbc.cli.command;

import dev.pbc.cli.batch.BatchOptions;
import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.records.RecordFormat;
import dev.pbc.cli.records.TableOptions;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code run} that go with {@code --each}. */
public final class EachOptions {
  private static final int MAX_JOBS = 256;

  @Option(
      names = "--each",
      paramLabel = "FILE",
      description = "Run once for each record of this file, or of - for standard input.")
  @Nullable File file;

  @Option(
      names = "--from",
      paramLabel = "FORMAT",
      description = "Its format, whatever the extension: jsonl, json, csv or tsv.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "Write the results as jsonl (the default), csv or tsv.")
  @Nullable String to;

  @Option(names = "--filter", description = "Write the records whose result is true.")
  boolean filters;

  @Option(names = "--keep-going", description = "Go on after a record that fails.")
  boolean keepsGoing;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Run on so many threads. The order stays.")
  @Nullable Integer jobs;

  @Option(
      names = "--text",
      paramLabel = "COLUMN",
      description = "Never read this column's cells as numbers.")
  List<String> textColumns = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What sets a table's cells apart, such as ';' or tab.")
  @Nullable String delimiter;

  @Option(
      names = "--decimal-mark",
      paramLabel = "CHAR",
      description = "What starts a fraction in a table: '.' or ','.")
  @Nullable String decimalMark;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line of a table that names its columns.")
  @Nullable Integer headerLine;

  /**
   * Takes one of the usual options without picocli, which is slow to start.
   *
   * @param value null if it is to be a flag
   * @return whether it was taken
   */
  public boolean accept(String option, @Nullable String value) {
    if (value == null) {
      filters |= option.equals("--filter");
      keepsGoing |= option.equals("--keep-going");
      return option.equals("--filter") || option.equals("--keep-going");
    }
    switch (option) {
      case "--each" -> file = new File(value);
      case "--from" -> from = value;
      case "--to" -> to = value;
      case "--jobs" -> {
        jobs = value.matches("[0-9]{1,3}") ? Integer.valueOf(value) : null;
        return jobs != null;
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Returns null if there is no {@code --each}. */
  public @Nullable BatchOptions toOptions() {
    boolean isAboutTables =
        !textColumns.isEmpty() || delimiter != null || decimalMark != null || headerLine != null;
    if (file == null) {
      if (isAboutTables || from != null || to != null || filters || keepsGoing || jobs != null) {
        throw CommandError.usage("an option that is about records needs --each FILE");
      }
      return null;
    }
    String name = file.getPath();
    RecordFormat input = from != null ? format("--from", from, true) : RecordFormat.ofFile(name);
    if (input == null) {
      throw CommandError.usage(
          "the format of "
              + FileAccess.displayName(name)
              + " is not known: pass --from jsonl, json, csv or tsv");
    } else if (isAboutTables && !input.isTable()) {
      throw CommandError.usage(
          "--text, --delimiter, --decimal-mark and --header-line are for CSV and TSV only");
    } else if (jobs != null && (jobs < 1 || jobs > MAX_JOBS)) {
      throw CommandError.usage("--jobs must be from 1 to " + MAX_JOBS);
    } else if (headerLine != null && headerLine < 1) {
      throw CommandError.usage("--header-line must be at least 1");
    } else if (decimalMark != null && !decimalMark.equals(".") && !decimalMark.equals(",")) {
      throw CommandError.usage("--decimal-mark must be '.' or ','");
    }
    TableOptions table =
        new TableOptions(
            textColumns,
            delimiter(),
            decimalMark == null ? null : decimalMark.charAt(0),
            headerLine);
    return new BatchOptions(
        name,
        input,
        table,
        to == null ? null : format("--to", to, false),
        filters,
        keepsGoing,
        jobs == null ? 1 : jobs);
  }

  private static RecordFormat format(String option, String name, boolean allowsArray) {
    RecordFormat format = name.contains(".") ? null : RecordFormat.ofFile("." + name);
    if (format == null || (format == RecordFormat.JSON && !allowsArray)) {
      throw CommandError.usage(
          option
              + " must be jsonl, "
              + (allowsArray ? "json, " : "")
              + "csv or tsv, not '"
              + name
              + "'");
    }
    return format;
  }

  private @Nullable Character delimiter() {
    if (delimiter == null) {
      return null;
    } else if (delimiter.equals("tab") || delimiter.equals("\\t")) {
      return '\t';
    } else if (delimiter.length() != 1 || "\"\r\n.".contains(delimiter)) {
      throw CommandError.usage(
          "--delimiter must be tab, or one character that is no quote, point or line end");
    }
    return delimiter.charAt(0);
  }
}
