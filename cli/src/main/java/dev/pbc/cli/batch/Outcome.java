package dev.pbc.cli.batch;

import dev.pbc.cli.records.InputRecord;
import dev.pbc.cli.records.TableWriter;
import org.jspecify.annotations.Nullable;

/** What has come of one record. It is filled in by the thread that runs the script. */
final class Outcome {
  private static final int FAILURE_BYTES = 2_000;

  final InputRecord record;

  /** What the script has printed, unless that has been passed on already. */
  String printed = "";

  // At most one of these three is set. None is if the record has been filtered out.
  byte @Nullable [] line;
  TableWriter.@Nullable Row row;

  /** A {@code Failure} of the script, or a {@code CommandError} about the record or the result. */
  @Nullable RuntimeException failure;

  // What the run has used, if that was asked for.
  long steps;
  long bytes;
  long held;

  Outcome(InputRecord record) {
    this.record = record;
  }

  /** Roughly how much memory its text takes. */
  long length() {
    long length =
        (long) printed.length()
            + (line != null ? line.length : 0)
            + (failure != null ? FAILURE_BYTES : 0);
    for (int cell = 0; row != null && cell < row.cells().length; cell++) {
      length += row.cells()[cell].length() + row.names()[cell].length();
    }
    return length;
  }
}
