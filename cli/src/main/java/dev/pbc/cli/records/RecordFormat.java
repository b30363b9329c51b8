package dev.pbc.cli.records;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats of files that hold many records. */
public enum RecordFormat {
  /** JSON Lines: one value on each line. */
  JSONL,
  /** One array, or else values that follow each other. */
  JSON,
  CSV,
  TSV;

  /** The format that a file's extension stands for, or null. */
  public static @Nullable RecordFormat ofFile(String name) {
    int dot = name.lastIndexOf('.');
    return switch (dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "jsonl", "ndjson" -> JSONL;
      case "json" -> JSON;
      case "csv" -> CSV;
      case "tsv", "tab" -> TSV;
      default -> null;
    };
  }

  public boolean isTable() {
    return this == CSV || this == TSV;
  }
}
