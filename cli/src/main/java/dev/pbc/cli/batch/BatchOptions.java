package dev.pbc.cli.batch;

import dev.pbc.cli.records.RecordFormat;
import dev.pbc.cli.records.TableOptions;
import org.jspecify.annotations.Nullable;

/**
 * Which records to run a script on, and what to write.
 *
 * @param to null for JSON Lines or, if it filters, for the records as they are
 */
public record BatchOptions(
    String file,
    RecordFormat from,
    TableOptions table,
    @Nullable RecordFormat to,
    boolean filters,
    boolean keepsGoing,
    int jobs) {
  /** The variable that has the record. */
  public static final String VARIABLE = "record";

  /** Whether what is written is the input's own text. */
  boolean copiesText() {
    return filters && (to == null || to == from || (!to.isTable() && !from.isTable()));
  }

  boolean writesTable() {
    return to != null && to.isTable() && !copiesText();
  }
}
