package dev.pbc.runtime.source;

/**
 * A place in a script.
 *
 * @param line from 1, or 0 if unknown, as in a stripped file
 * @param column from 1, in code points
 */
public record Position(String sourceName, int line, int column) {
  /** Orders two positions of one script. */
  public static int compare(Position first, Position second) {
    return first.line != second.line
        ? Integer.compare(first.line, second.line)
        : Integer.compare(first.column, second.column);
  }

  /** Somewhere in the named script. */
  public static Position unknown(String sourceName) {
    return new Position(sourceName, 0, 0);
  }

  public boolean isKnown() {
    return line > 0;
  }

  /** {@code FILE:LINE:COLUMN}, or the file alone if the line is unknown. */
  @Override
  public String toString() {
    return isKnown() ? sourceName + ":" + line + ":" + column : sourceName;
  }
}
