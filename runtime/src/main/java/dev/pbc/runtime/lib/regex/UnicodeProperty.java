package dev.pbc.runtime.lib.regex;

import java.util.Objects;

/**
 * The Unicode properties that are needed outside regexes. They are the same on every Java version.
 */
public enum UnicodeProperty {
  XID_START("xidstart"),
  XID_CONTINUE("xidcontinue"),
  CASED("cased"),
  CASE_IGNORABLE("caseignorable");

  private final String tableName;

  UnicodeProperty(String tableName) {
    this.tableName = tableName;
  }

  /** The first call reads the table, so a caller should deal with ASCII itself. */
  public boolean holdsFor(int codePoint) {
    return Objects.requireNonNull(UnicodeTable.kindsWith("is", tableName))
        .testBit(UnicodeTable.kindOf(codePoint));
  }
}
