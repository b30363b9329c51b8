package dev.pbc.vm.register;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.machine.LoadedProgram;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the linker makes of a few snippets. Slots are {@code r0}, {@code r1} and so on. */
class StackToRegisterTest {
  /** The code of a function of {@code a} and {@code b}, which are in the first two slots. */
  private static String function(String body) {
    return listing("function f(a, b) { " + body + " }", 1);
  }

  private static String listing(String script, int function) {
    StringBuilder text = new StringBuilder();
    for (Instruction instruction : link("primi", script, function)) {
      text.append(instruction.index + ": " + RegisterListing.instruction(instruction) + "\n");
    }
    return text.toString();
  }

  private static Instruction[] link(String language, String script, int function) {
    LoadedProgram program = Loader.load(Scripts.compile(language, script), Loader.INTERPRETED);
    return RegisterFunction.of(program.prototype(function)).code().instructions();
  }

  @Test
  void operandsAreReadAndResultsWrittenInPlace() {
    assertEquals(
        """
        0: r2 = MULTIPLY r0 r1
        1: r0 = ADD r2 1
        2: RETURN r0
        """,
        function("a = a * b + 1; return a"));
  }

  @Test
  void aComparisonBranchesByItselfAndAForwardJumpIsNoInstruction() {
    assertEquals(
        """
        0: TEST LESS r0 9 else 5
        1: TEST EQUAL r0 r1 else 3
        2: r0 = MOVE 9 then 4
        3: r0 = ADD r0 1
        4: LOOP then 0
        5: RETURN r0
        """,
        function("while (a < 9) { if (a == b) { a = 9 } else { a = a + 1 } }; return a"));
  }

  @Test
  void aVariableIsSavedBeforeItChangesUnderTheStack() {
    assertEquals(
        """
        0: r2 = MOVE r0
        1: r3 = MOVE r1
        2: r0 = MOVE r1
        3: r2 = ADD r2 r3
        4: RETURN r2
        """,
        function("return a + (a = b)"));
  }

  @Test
  void aVariableThatMayBeUnsetIsCheckedOnce() {
    assertEquals(
        """
        0: CHECK [r0 x]
        1: r1 = ADD r0 r0
        2: r2 = MULTIPLY r1 r0
        3: r1 = MOVE r2
        4: RETURN r2
        """,
        listing("y = x + x; y = y * x", 0));
  }

  @Test
  void aHandlerIsAnEdgeOfEachInstructionThatItCovers() {
    assertEquals(
        """
        0: r0 = DIVIDE r0 r1 then 3 catch 1
        1: r2 = MOVE r3
        2: r0 = LOAD [global 0 g]
        3: RETURN r0
        """,
        function("try { a = a / b } on error { a = g }; return a"));
  }

  /**
   * In a file many instructions can share one vast name, so a copy for each would fill the heap.
   */
  @Test
  void memberSitesShareTheirName() {
    List<String> names =
        Stream.of(link("miniphp", "$o->name + $o->name;", 0))
            .filter(it -> it.opcode == RegisterOpcode.GET_FIELD)
            .map(it -> ((Instruction.OnMember) it).cache.javaName)
            .toList();
    assertSame(names.get(0), names.get(1));
  }
}
