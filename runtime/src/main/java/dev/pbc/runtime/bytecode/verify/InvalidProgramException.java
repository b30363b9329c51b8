package dev.pbc.runtime.bytecode.verify;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Quoting;

/** Thrown for bytes that are not a valid program. The message says why, and names no file. */
public final class InvalidProgramException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What is wrong; the message starts with these words. */
  public enum Kind {
    FOREIGN("not a .pbc file"),
    TRUNCATED("truncated .pbc file"),
    DAMAGED("damaged .pbc file"),
    NEWER("newer .pbc format version"),
    UNVERIFIABLE("bytecode fails verification");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  private final Kind kind;

  public InvalidProgramException(Kind kind, String detail) {
    super(kind.words + ": " + detail);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public static InvalidProgramException damaged(String detail) {
    return new InvalidProgramException(Kind.DAMAGED, detail);
  }

  public static InvalidProgramException unverifiable(String detail) {
    return new InvalidProgramException(Kind.UNVERIFIABLE, detail);
  }

  static InvalidProgramException unverifiable(FunctionDefinition function, String detail) {
    String name = function.name();
    return unverifiable(
        (name.isEmpty() ? "an unnamed function" : "function " + Quoting.brief(name))
            + ": "
            + detail);
  }

  static InvalidProgramException unverifiable(
      FunctionDefinition function, int instruction, String detail) {
    Opcode opcode = function.code().opcodes()[instruction];
    return unverifiable(function, opcode + " at " + instruction + " " + detail);
  }
}
