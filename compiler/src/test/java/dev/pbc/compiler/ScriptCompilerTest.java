package dev.pbc.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Unit;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.source.SourceCompiler;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class ScriptCompilerTest {
  private static Program compile(FrontEnd frontEnd) {
    return ScriptCompiler.compile(frontEnd, "primi", new Source("a.primi", ""), false);
  }

  private static FrontEnd throwing(Error error) {
    return (source, interactive) -> {
      throw error;
    };
  }

  @Test
  void isTheCompilerService() {
    assertEquals(
        ScriptCompiler.class,
        ServiceLoader.load(SourceCompiler.class).iterator().next().getClass());
  }

  @Test
  void refusesAnUnknownLanguage() {
    Source source = new Source("a", "");
    assertThrows(
        IllegalArgumentException.class, () -> new ScriptCompiler().compile("x", source, false));
  }

  @Test
  void keepsTheCallersInterrupt() {
    Thread.currentThread().interrupt();
    Program program = compile((source, interactive) -> Unit.of(List.of(), Node.NIL));
    assertTrue(Thread.interrupted());
    assertEquals("a.primi", program.sourceName());
  }

  @Test
  void runningOutOfStackOrHeapIsACompileError() {
    assertEquals(
        "a.primi:1:1: error: script is nested too deeply to compile",
        assertThrows(CompileError.class, () -> compile(throwing(new StackOverflowError())))
            .getMessage());
    assertEquals(
        "a.primi:1:1: error: script is too large to compile in the memory available",
        assertThrows(CompileError.class, () -> compile(throwing(new OutOfMemoryError())))
            .getMessage());
  }

  @Test
  void otherFailuresReachTheCaller() {
    AssertionError bug = new AssertionError("bug");
    assertSame(bug, assertThrows(AssertionError.class, () -> compile(throwing(bug))));
  }
}
