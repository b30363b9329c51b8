package dev.pbc.cli.records;

import org.jspecify.annotations.Nullable;

/** Gives the records of a file in order. */
public interface RecordReader {
  /**
   * Returns null at the end.
   *
   * @throws dev.pbc.cli.io.CommandError if the rest of the file cannot be read
   */
  @Nullable InputRecord next();
}
