package dev.pbc.runtime.lang;

import dev.pbc.runtime.bytecode.Opcode;

/** Why an element or field is read. */
public enum Access {
  /** For its value. */
  GET,
  /** For its value. A missing one gives nil instead of an error. */
  PEEK,
  /** In order to change it and store it back, as with {@code a[i]} in {@code a[i][j] = x}. */
  OPEN,
  // The same three for a key that is written as a name, which no string has. A language is only
  // ever asked about the first three.
  GET_ENTRY,
  PEEK_ENTRY,
  OPEN_ENTRY;

  /**
   * The access of an instruction on an element or a field. A write counts as reading for a value.
   */
  public static Access of(Opcode opcode) {
    return switch (opcode) {
      case PEEK_INDEX, PEEK_FIELD -> PEEK;
      case OPEN_INDEX, OPEN_FIELD -> OPEN;
      case GET_ENTRY, SET_ENTRY -> GET_ENTRY;
      case PEEK_ENTRY -> PEEK_ENTRY;
      case OPEN_ENTRY -> OPEN_ENTRY;
      default -> GET;
    };
  }

  public boolean peeks() {
    return this == PEEK || this == PEEK_ENTRY;
  }

  public boolean opens() {
    return this == OPEN || this == OPEN_ENTRY;
  }

  public boolean refusesText() {
    return this == GET_ENTRY || this == PEEK_ENTRY || this == OPEN_ENTRY;
  }

  /** The same access without {@link #refusesText}. */
  public Access plain() {
    return peeks() ? PEEK : opens() ? OPEN : GET;
  }
}
