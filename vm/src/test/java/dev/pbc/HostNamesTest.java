package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;

/** Rules of the languages that show only with names that a host defines. */
class HostNamesTest {
  @Test
  void miniPhpCallsAnInputFunctionThatTheHostDeclares() {
    Script script = Script.compile(Language.MINIPHP, "env", "GetEnv('a')", Set.of("getEnv"));
    Context context =
        script.newContext().define("getEnv", arguments -> arguments.get(0, String.class) + "!");
    assertEquals("a!", context.evaluate());
  }

  @Test
  void miniPhpStillRefusesTheOtherInputFunctions() {
    SyntaxException refusal =
        assertThrows(
            SyntaxException.class,
            () -> Script.compile(Language.MINIPHP, "env", "fopen('a')", Set.of("getenv")));
    assertTrue(refusal.reason().contains("not supported"), refusal.reason());
  }

  @Test
  void primiRefusesAHostValueAsCalleeBeforeTheArgumentsRun() {
    StringBuilder output = new StringBuilder();
    Context context =
        Script.compile(Language.PRIMI, "call", "rate(print(1))")
            .newContext()
            .set("rate", 3)
            .output(output);
    EvaluationException failure = assertThrows(EvaluationException.class, context::run);
    assertEquals("Trying to invoke a non-function 'number'", failure.reason());
    assertEquals("", output.toString());
  }
}
