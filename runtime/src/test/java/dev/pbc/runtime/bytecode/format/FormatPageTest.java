package dev.pbc.runtime.bytecode.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps {@code docs/format.md} true. */
class FormatPageTest {
  private static String page() throws IOException {
    return Files.readString(Path.of("..", "docs", "format.md"));
  }

  private static String row(Opcode opcode) {
    String operand = opcode.operand() == Operand.NONE ? "" : lower(opcode.operand());
    String list = opcode.list() == Operand.NONE ? "" : "[" + lower(opcode.list()) + "]";
    int fixedPops = opcode.pops(0, 0);
    String pops = fixedPops + (opcode.pops(1, 1) > fixedPops ? " + n" : "");
    return String.format(
        Locale.ROOT,
        "| %02X | `%s` | %s | %s | %d |",
        opcode.code(),
        opcode,
        (operand + " " + list).strip(),
        pops,
        opcode.pushes());
  }

  private static String lower(Operand operand) {
    return operand.name().toLowerCase(Locale.ROOT);
  }

  @Test
  void theOpcodeTable() throws IOException {
    Pattern firstFiveCells = Pattern.compile("(?m)^\\| \\p{XDigit}{2} \\| `[^|]*\\|([^|]*\\|){3}");
    assertEquals(
        Arrays.stream(Opcode.values()).map(FormatPageTest::row).toList(),
        firstFiveCells.matcher(page()).results().map(MatchResult::group).toList());
  }

  @Test
  void theExample() throws IOException {
    StringBuilder hex = new StringBuilder();
    Pattern.compile("(?m)^([0-9a-f]{2} )+")
        .matcher(page())
        .results()
        .forEach(bytes -> hex.append(bytes.group().replace(" ", "")));
    Program program = ProgramReader.read(HexFormat.of().parseHex(hex));
    assertEquals(hex.toString(), HexFormat.of().formatHex(ProgramWriter.write(program)));
    assertTrue(page().contains(Disassembler.program(program)), Disassembler.program(program));
  }
}
