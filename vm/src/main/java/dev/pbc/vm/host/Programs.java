package dev.pbc.vm.host;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.format.InvalidProgramException;
import dev.pbc.runtime.format.ProgramReader;
import dev.pbc.runtime.value.Str;

/** Reads files for running. */
public final class Programs {
  private Programs() {}

  /**
   * Reads and verifies a file, and makes sure that its language is one of ours.
   *
   * @throws InvalidProgramException if it may not be run
   */
  public static Program read(byte[] file) {
    Program program = ProgramReader.read(file);
    if (!Languages.IDS.contains(program.language())) {
      throw new InvalidProgramException(
          InvalidProgramException.Kind.UNVERIFIABLE,
          "unknown language '" + Str.of(program.language()).abbreviated() + "'");
    }
    return program;
  }
}
