package dev.pbc.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Position;
import dev.pbc.vm.machine.Tiering;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every case from its file's bytes, and requires the same outcome in every tier. */
class ConformanceTest {
  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return ConformanceCase.all().stream()
        .map(it -> DynamicTest.dynamicTest(it.name(), () -> check(it)));
  }

  private static void check(ConformanceCase example) {
    Program program;
    try {
      program = Scripts.compile(example.language(), example.source());
    } catch (CompileError e) {
      checkError(example, "syntax", e.first().position(), e.first().message());
      return;
    }
    Scripts.Outcome outcome = Scripts.run(program, Loader.STACK);
    if (outcome.failure() == null) {
      assertNull(example.error(), example.name() + " did not fail");
    } else {
      assertTrue(outcome.failure() instanceof ScriptError, example.name() + ": " + outcome.error());
      checkError(example, "runtime", outcome.failure().position(), outcome.error());
    }
    assertEquals(trimmed(example.output()), trimmed(outcome.output()), example.name());
    for (Tiering tiering : List.of(Loader.INTERPRETED, Scripts.EAGER, Scripts.MIXED)) {
      assertEquals(outcome.describe(), Scripts.run(program, tiering).describe(), example.name());
    }
  }

  private static void checkError(
      ConformanceCase example, String kind, Position position, String message) {
    ConformanceCase.Expected expected = example.error();
    String actual = example.name() + ": " + kind + " error at " + position + ": " + message;
    assertNotNull(expected, actual);
    assertTrue(expected.kind().equals("any") || expected.kind().equals(kind), actual);
    assertTrue(
        expected.line().equals("*") || Integer.parseInt(expected.line()) == position.line(),
        actual);
    assertTrue(message.contains(expected.text()), actual);
  }

  private static String trimmed(String text) {
    return text.replaceAll("\n+\\z", "");
  }
}
