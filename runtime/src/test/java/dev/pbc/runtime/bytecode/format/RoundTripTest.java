package dev.pbc.runtime.bytecode.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Program;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static Program again(Program program) {
    return ProgramReader.read(ProgramWriter.write(program));
  }

  private static void assertConstantsSurvive(Object... constants) {
    List<FunctionDefinition> main = List.of(Sketch.trivial().build());
    Program program = new Program("firic", "", List.of(constants), List.of(), List.of(), main);
    assertEquals(program.constants(), again(program).constants());
  }

  @Test
  void everyPartOfAProgram() {
    assertEquals(
        Disassembler.program(Sketch.sample()), Disassembler.program(again(Sketch.sample())));
  }

  @Property(tries = 300, seed = "1")
  void numbers(@ForAll long bits) {
    assertConstantsSurvive(bits, Double.longBitsToDouble(bits));
  }

  @Property(tries = 300, seed = "2")
  void texts(@ForAll List<@IntRange(max = 0x10FFFF) Integer> codePoints) {
    StringBuilder text = new StringBuilder();
    codePoints.forEach(text::appendCodePoint);
    assertConstantsSurvive(text.toString(), new Program.Pattern(text.toString()));
  }

  @Test
  void everyCharAndLoneSurrogates() {
    StringBuilder text = new StringBuilder();
    for (int c = Character.MAX_VALUE; c >= 0; c--) {
      text.append((char) c);
    }
    assertConstantsSurvive(text.toString(), "\ud800", "a\udfff", "\udbff\udfff", "", 0.0, -0.0);
  }

  @Property(tries = 300, seed = "3")
  void integersAndPositions(
      @ForAll int integer,
      @ForAll @Size(3) List<@IntRange(min = 1) Integer> lines,
      @ForAll @Size(3) List<@IntRange(min = 1) Integer> columns) {
    Program program =
        Sketch.program(Sketch.code().with(Opcode.INTEGER, integer).then(Opcode.NOT, Opcode.RETURN));
    Code code = program.functions().get(0).code();
    Arrays.setAll(code.lines(), lines::get);
    Arrays.setAll(code.columns(), columns::get);
    Code read = again(program).functions().get(0).code();
    assertArrayEquals(code.operands(), read.operands());
    assertArrayEquals(code.lines(), read.lines());
    assertArrayEquals(code.columns(), read.columns());
  }

  @Test
  void strippingDropsPositionsAndNothingElse() {
    Program stripped = Stripper.strip(Sketch.sample());
    assertEquals(
        Disassembler.program(Sketch.sample()).replaceAll("\\d:\\d", "   "),
        Disassembler.program(again(stripped)));
    assertTrue(ProgramWriter.write(stripped).length < ProgramWriter.write(Sketch.sample()).length);
  }
}
