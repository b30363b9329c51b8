package dev.pbc;

import static dev.pbc.Fixtures.EVERYWHERE;
import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.callsOf;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.script;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ErrorsTest {
  @Test
  void aSyntaxErrorHasItsPositionAndTheErrorsAfterIt() {
    SyntaxException error =
        assertThrows(SyntaxException.class, () -> primi("a = 1\nb = * 2\nc = * 3"));
    assertEquals(new PbcException.Location("rule", 2, 5), error.location());
    assertEquals("rule:2:5: " + error.reason(), error.getMessage());
    assertEquals(3, ((SyntaxException) error.getSuppressed()[0]).location().line());
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void aScriptErrorHasItsPositionAndCalls(Language language, Tier tier) {
    Script script =
        script(
            language,
            tier,
            "def inner<$n> = 1 / $n;\ndef outer<$n> = 1 + inner<$n>;\nlet $r = outer<0>;");
    EvaluationException error = assertThrows(EvaluationException.class, script.newContext()::run);
    assertEquals(List.of("inner rule:1", "outer rule:2", "<top level> rule:3"), callsOf(error));
    assertEquals(error.callStack().get(0).location(), error.location());
    assertNull(error.getCause());
  }

  @Test
  void aMisspeltNameGetsAHint() {
    Context context = primi("quantty").newContext().set("quantity", 1);
    assertContains(
        "quantity", assertThrows(EvaluationException.class, context::run).hint().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void aHostsExceptionIsTheCauseAndItsTextIsHidden(Language language, Tier tier) {
    IOException thrown = new IOException("password");
    Context context = script(language, tier, "\nlookup<1>;").newContext();
    context.define(
        "lookup",
        arguments -> {
          throw thrown;
        });
    EvaluationException error = assertThrows(EvaluationException.class, context::run);
    assertSame(thrown, error.getCause());
    assertContains("host function 'lookup' failed", error.getMessage());
    assertFalse(error.getMessage().contains("password"));
    assertEquals(2, error.location().line());
  }

  @Test
  void aScriptThatCatchesAHostsExceptionLearnsNothing() {
    String source = "try { lookup(); } catch (Throwable $e) { print_r($e, true) }";
    Context context = Script.compile(Language.MINIPHP, "rule", source).newContext();
    // Not even if the exception is that of another script, which the host ran.
    context.define(
        "lookup", arguments -> primi("assert(false, 'password')").newContext().evaluate());
    assertContains("host function 'lookup' failed", context.evaluate(String.class));
    assertFalse(context.evaluate(String.class).contains("password"));
  }

  @Test
  void aHostMayTellTheScriptWhatIsWrong() {
    Context context =
        primi("function f(x) { return rate(x) }; function g() { return rate() }")
            .newContext()
            .run();
    context.define(
        "rate",
        arguments -> {
          throw arguments.reject("no rate for " + arguments.get(0, String.class));
        });
    assertEquals(
        "no rate for XY",
        assertThrows(EvaluationException.class, () -> context.call("f", "XY")).reason());
    assertEquals(
        "argument 1 of 'rate' must be a string, not 5",
        assertThrows(EvaluationException.class, () -> context.call("f", 5)).reason());
    assertEquals(
        "argument 1 of 'rate' is missing",
        assertThrows(EvaluationException.class, () -> context.call("g")).reason());
  }

  @ParameterizedTest
  @EnumSource
  void anErrorInACallbackPassesThroughTheHostWithOneCallStack(Tier tier) {
    Context context =
        primi("function bad() { return 1 / 0 }\napply(bad)").withTier(tier).newContext();
    context.define("apply", arguments -> arguments.get(0, ScriptFunction.class).call());
    EvaluationException error = assertThrows(EvaluationException.class, context::run);
    assertEquals("Division by zero", error.reason());
    assertEquals(List.of("bad rule:1", "<top level> rule:2"), callsOf(error));
  }

  @Test
  void anOutputThatFailsIsTheCause() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    Context context = primi("print(1)").newContext().output(closed);
    assertInstanceOf(
        IOException.class, assertThrows(EvaluationException.class, context::run).getCause());
  }

  @ParameterizedTest
  @EnumSource
  void longNamesAreCutInMessagesAndCallStacks(Language language) {
    String name = "n".repeat(100_000);
    Script script =
        Script.compile(
            language,
            name,
            Fixtures.write(language, "def fNAME<$x> = 1 + $xNAME; 1 + fNAME<1>;")
                .replace("NAME", name));
    EvaluationException failure =
        assertThrows(EvaluationException.class, () -> script.newContext().run());
    assertTrue(failure.getMessage().length() < 12_000);
    assertTrue(failure.callStack().toString().length() < 4_000);
  }

  @Test
  void aCaughtErrorThatIsThrownAgainKeepsItsCause() {
    IOException cause = new IOException();
    Script script =
        Script.compile(
            Language.MINIPHP,
            "rule",
            "for ($i = 0; $i < 100; $i++) try { fail(); } catch (Error $e) {} throw $e;");
    Context context =
        script
            .newContext()
            .define(
                "fail",
                arguments -> {
                  throw cause;
                });
    assertSame(cause, assertThrows(EvaluationException.class, context::run).getCause());
  }
}
