package dev.pbc.cli.records;

import org.jspecify.annotations.Nullable;

/** One record of a file. It is not yet a value of any language. */
public sealed interface InputRecord {
  /** The most characters that one record may have. */
  int MAX_LENGTH = 16 << 20;

  String TOO_LONG = "the record has more than 16,777,216 characters";

  /** The line on which it starts, from 1. */
  long line();

  /** Roughly how many characters it has. */
  int length();

  /**
   * A text that should be JSON. It has not been checked.
   *
   * @param column where it starts on its line, from 1
   */
  record Json(long line, long column, String text) implements InputRecord {
    @Override
    public int length() {
      return text.length();
    }

    /** {@code LINE:COLUMN} in the file, for a place in this text. */
    public String placeOf(int ownLine, int ownColumn) {
      return (line + ownLine - 1) + ":" + (ownColumn + (ownLine == 1 ? column - 1 : 0));
    }
  }

  /**
   * A row of a table.
   *
   * @param cells one for each column: a {@code String}, a {@link Numeral} or null
   * @param text the row as the file has it, if that was asked for
   */
  record Row(long line, int length, @Nullable Object[] cells, @Nullable String text)
      implements InputRecord {}

  /** A number, written as JSON writes it. */
  record Numeral(String text) {}

  /** A record that cannot be read. Those after it can. */
  record Unreadable(long line, String reason) implements InputRecord {
    @Override
    public int length() {
      return reason.length();
    }
  }
}
