package dev.pbc.runtime.lang;

import dev.pbc.runtime.bytecode.Opcode;

/** Why an element or field is read. */
public enum Access {
  /** For its value. */
  GET,
  /** For its value, where a missing one is nil and no error. */
  PEEK,
  /** To write into it; what comes of that is then stored back in its place. */
  OPEN;

  /** The access of an instruction on an element or a field. */
  public static Access of(Opcode opcode) {
    if (opcode == Opcode.PEEK_INDEX || opcode == Opcode.PEEK_FIELD) {
      return PEEK;
    }
    return opcode == Opcode.OPEN_INDEX || opcode == Opcode.OPEN_FIELD ? OPEN : GET;
  }
}
