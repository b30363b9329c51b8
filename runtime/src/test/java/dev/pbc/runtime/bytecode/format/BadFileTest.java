package dev.pbc.runtime.bytecode.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException.Kind;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BadFileTest {
  /** The language "primi" and an empty source name. */
  private static final String START = "0a7072696d69 00";

  private final byte[] file = ProgramWriter.write(Sketch.sample());

  private static InvalidProgramException refusal(byte[] bytes) {
    return assertThrows(InvalidProgramException.class, () -> ProgramReader.read(bytes));
  }

  /** Makes the header fit the body. */
  private static byte[] sealed(byte[] bytes) {
    ByteBuffer.wrap(bytes)
        .putInt(FileLayout.LENGTH_OFFSET, bytes.length)
        .putInt(FileLayout.CHECKSUM_OFFSET, FileLayout.checksum(bytes));
    return bytes;
  }

  private void assertBodyDamaged(String reason, String hex) {
    byte[] body = HexFormat.of().parseHex(hex.replace(" ", ""));
    byte[] bytes = Arrays.copyOf(file, FileLayout.HEADER_LENGTH + body.length);
    System.arraycopy(body, 0, bytes, FileLayout.HEADER_LENGTH, body.length);
    InvalidProgramException e = refusal(sealed(bytes));
    assertEquals(Kind.DAMAGED, e.kind());
    assertTrue(e.getMessage().contains(reason), e.getMessage());
  }

  @Test
  void aScriptIsForeign() {
    byte[] script = "x = 1".getBytes(StandardCharsets.UTF_8);
    assertFalse(ProgramReader.hasMagic(script));
    assertFalse(ProgramReader.hasMagic(new byte[0]));
    assertTrue(ProgramReader.hasMagic(file));
    assertEquals(
        "not a .pbc file: it does not start with the magic number", refusal(script).getMessage());
  }

  @Test
  void everyTruncationIsCalledOne() {
    for (int length = 0; length < file.length; length++) {
      assertEquals(Kind.TRUNCATED, refusal(Arrays.copyOf(file, length)).kind());
    }
  }

  @Test
  void anAddedByteIsDamage() {
    assertEquals(Kind.DAMAGED, refusal(Arrays.copyOf(file, file.length + 1)).kind());
  }

  @Test
  void everyChangeOfOneByteIsNoticed() {
    for (int at = 0; at < file.length; at++) {
      for (int flip = 1; flip < 256; flip++) {
        byte[] changed = file.clone();
        changed[at] ^= (byte) flip;
        Kind expected = Kind.DAMAGED;
        if (at < FileLayout.VERSION_OFFSET) {
          expected = Kind.FOREIGN;
        } else if (at < FileLayout.LENGTH_OFFSET
            && ByteBuffer.wrap(changed).getChar(FileLayout.VERSION_OFFSET)
                > FileLayout.LATEST_VERSION) {
          expected = Kind.NEWER;
        }
        assertEquals(expected, refusal(changed).kind());
      }
    }
  }

  @Test
  void behindARepairedChecksumEveryChangeIsRefusedOrGivesAnotherProgram() {
    String original = Disassembler.program(Sketch.sample());
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    for (int at = FileLayout.HEADER_LENGTH; at < file.length; at++) {
      for (int flip = 1; flip < 256; flip++) {
        byte[] changed = file.clone();
        changed[at] ^= (byte) flip;
        try {
          assertNotEquals(original, Disassembler.program(ProgramReader.read(sealed(changed))));
        } catch (InvalidProgramException e) {
          kinds.add(e.kind());
        }
      }
    }
    assertEquals(Set.of(Kind.DAMAGED, Kind.UNVERIFIABLE), kinds);
  }

  @Test
  void aNewerFileNamesBothVersions() {
    file[FileLayout.VERSION_OFFSET + 1] = 3;
    assertTrue(
        refusal(file).getMessage().contains("has version 3 and this pbc reads up to version 2"));
  }

  @Test
  void aLengthIsNotBelievedWithoutItsBytes() {
    assertBodyDamaged("length of 2147483647", START + "ffffffff07");
    assertBodyDamaged("length of 2147483648", START + "01 02 8080808010");
    assertBodyDamaged("length of 18446744073709551615", START + "ffffffffffffffffff01");
  }

  @Test
  void malformedItems() {
    assertBodyDamaged("unfinished", START);
    assertBodyDamaged("stray bytes", START + "00000000 00");
    assertBodyDamaged("overlong", START + "8000");
    assertBodyDamaged("overlong", START + "ffffffffffffffffff02");
    assertBodyDamaged("unknown tag 4", START + "01 04");
    assertBodyDamaged("unknown text", "01");
    String function = START + "000000 01 03 00000000 0000 01 01";
    assertBodyDamaged("unknown opcode", function + "7f");
    assertBodyDamaged("out of range", function + "10 01");
    assertBodyDamaged("out of range", function + "03 8080808010");
    assertBodyDamaged("out of range", function + "80 04");
  }

  @Test
  void malformedTexts() {
    for (String text : List.of("02 80", "02 ff", "02 c3 a4", "04 c328", "04 c080", "08 f4908080")) {
      assertBodyDamaged("not UTF-8", text);
    }
  }

  @Test
  void readingVerifies() {
    assertEquals(
        "bytecode fails verification: function \"f\": NIL at 0 falls off the end of the code",
        refusal(ProgramWriter.write(Sketch.program(Sketch.code(Opcode.NIL)))).getMessage());
  }

  @Test
  void anUnknownLanguageIsNamedHarmlessly() {
    List<FunctionDefinition> main = List.of(Sketch.trivial().build());
    Program program = new Program("x\033[2J", "", List.of(), List.of(), List.of(), main);
    assertEquals(
        "bytecode fails verification: unknown language \"x\\u{1b}[2J\"",
        refusal(ProgramWriter.write(program)).getMessage());
  }
}
