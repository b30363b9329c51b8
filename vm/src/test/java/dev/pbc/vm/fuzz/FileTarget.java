package dev.pbc.vm.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.vm.ConformanceCase;
import dev.pbc.vm.Scripts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;

/** A {@code .pbc} file: it is refused, or it can be listed and runs alike in every tier. */
final class FileTarget implements Target {
  // The header, as docs/format.md gives it.
  private static final int LENGTH_OFFSET = 6;
  private static final int CHECKSUM_OFFSET = 10;
  private static final int HEADER_LENGTH = 14;

  @Override
  public void check(byte[] input) {
    Program program;
    try {
      program = ProgramReader.read(repaired(input));
    } catch (InvalidProgramException refused) {
      assertFalse(refused.getMessage().endsWith("memory available"), refused.getMessage());
      return;
    }
    byte[] written = ProgramWriter.write(program);
    assertArrayEquals(written, ProgramWriter.write(ProgramReader.read(written)));
    assertFalse(Disassembler.program(program).isEmpty());
    Runs.assertTiersAgree(program);
  }

  /** Without the right length and checksum, no mutation would get past the header. */
  private static byte[] repaired(byte[] input) {
    if (input.length < HEADER_LENGTH) {
      return input;
    }
    CRC32 checksum = new CRC32();
    checksum.update(input, HEADER_LENGTH, input.length - HEADER_LENGTH);
    return ByteBuffer.wrap(input.clone())
        .putInt(LENGTH_OFFSET, input.length)
        .putInt(CHECKSUM_OFFSET, (int) checksum.getValue())
        .array();
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> files = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (ConformanceCase example : ConformanceCase.all()) {
      try {
        Program program = Scripts.compile(example.language(), example.source());
        byte[] file = ProgramWriter.write(program);
        files.add(file);
        for (int left = Mutants.PER_CASE; left > 0; left--) {
          files.add(ProgramWriter.write(Mutants.of(ProgramReader.read(file), random)));
        }
      } catch (CompileError e) {
        if (example.error() == null) {
          throw e;
        }
      }
    }
    return files;
  }

  /** With its length before it, one language's name can take the place of another's. */
  @Override
  public Collection<String> dictionary() {
    return Languages.IDS.stream().map(id -> (char) id.length() + id).toList();
  }
}
