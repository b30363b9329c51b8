package dev.pbc.compiler.emit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.compiler.core.Unit;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomTreesTest {
  @Property(tries = 3000, seed = "1", shrinking = ShrinkingMode.OFF)
  void theCodeVerifiesAndDoesWhatTheTreeSays(@ForAll long seed) {
    Unit unit = new RandomTrees(seed).unit();
    Program program = Trees.compile(unit);
    assertEquals(
        TreeWalker.run(unit), ToyMachine.run(program), () -> Disassembler.program(program));
  }

  @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
  void writingThenReadingGivesTheSameProgram(@ForAll long seed) {
    Program program = Trees.compile(new RandomTrees(seed).unit());
    Program read = ProgramReader.read(ProgramWriter.write(program));
    assertEquals(Disassembler.program(program), Disassembler.program(read));
  }

  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void equalTreesGiveEqualBytes(@ForAll long seed) {
    assertArrayEquals(
        ProgramWriter.write(Trees.compile(new RandomTrees(seed).unit())),
        ProgramWriter.write(Trees.compile(new RandomTrees(seed).unit())));
  }
}
