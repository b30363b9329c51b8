package dev.pbc;

import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.vm.Spelling;
import java.io.File;
import java.io.Reader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engines against the Javadoc of {@code javax.script}, and against the limits. */
class ScriptEngineContractTest {
  private final ScriptEngineManager manager = new ScriptEngineManager();

  private ScriptEngine engine(Language language) {
    return manager.getEngineByName(language.id());
  }

  @Test
  void allVariablesLeaveWithinOneBudget() throws Exception {
    ScriptEngine engine = engine(Language.PRIMI);
    engine.put("pbc.limits", Limits.DEFAULT.withMemoryBytes(5_000_000));
    engine.put("own", "y".repeat(900_000));
    engine.eval(
        "s = 'x' * 1000000\n"
            + Spelling.joined(40, "\n", n -> "v" + n + " = s")
            + "\nlast = [1]; own; 0");
    long characters =
        engine.getBindings(ScriptContext.ENGINE_SCOPE).values().stream()
            .mapToLong(value -> value instanceof String text ? text.length() : 0)
            .sum();
    assertEquals(4_900_000, characters);
    assertEquals(List.of(1L), engine.get("last"));
    assertEquals(1_000_000L, engine.eval("v39.length()"));
  }

  @Test
  void aValueThatCannotLeaveTakesNoRoomFromTheOthers() throws Exception {
    ScriptEngine engine = engine(Language.PRIMI);
    engine.put("pbc.limits", Limits.DEFAULT.withMemoryBytes(1_000_000));
    engine.eval("wide = [1]; for (i in 1..40) { wide = [wide, wide] }; text = 'x' * 1000; 0");
    assertNull(engine.get("wide"));
    assertEquals("x".repeat(1000), engine.get("text"));
  }

  @Test
  void theMethodsOfAnObjectCanBeCalled() throws Exception {
    ScriptEngine engine = engine(Language.MINIPHP);
    Invocable invocable = (Invocable) engine;
    engine.eval(
        """
        class Counter {
          public $name = "c"; private $n = 0;
          function add($by) { $this->n += $by ?? 100 }
          function getAsLong() { $this->n }
          private function reset() { $this->n = 0; }
        }
        $c = new Counter;
        """);
    Object counter = engine.get("c");
    assertEquals(Map.of("name", "c"), counter);
    assertEquals(2L, invocable.invokeMethod(counter, "add", 2));
    assertEquals(102L, invocable.invokeMethod(counter, "ADD", (Object[]) null));
    assertEquals(102L, invocable.getInterface(counter, LongSupplier.class).getAsLong());
    assertEquals(5L, invocable.invokeMethod(engine.eval("new Counter"), "add", 5));
    for (String hidden : List.of("reset", "missing", "%init")) {
      assertThrows(NoSuchMethodException.class, () -> invocable.invokeMethod(counter, hidden));
    }
    assertThrows(ScriptException.class, () -> invocable.invokeMethod(counter, "add"));

    engine.put("by", 7);
    assertEquals(109L, engine.eval(engine.getFactory().getMethodCallSyntax("c", "add", "by")));
    assertEquals(110L, engine.eval(engine.getFactory().getMethodCallSyntax("$c", "add", "1")));
    engine.eval("$c = new Counter; 0");
    assertEquals(0L, invocable.invokeMethod(engine.get("c"), "getAsLong"));
  }

  @ParameterizedTest
  @EnumSource
  void anOutputStatementPrintsItsText(Language language) throws Exception {
    List<String> texts =
        List.of(
            "",
            "007",
            "1.50",
            "\"007\"",
            "1\\n2",
            "a\\",
            "a\nb\tc",
            "a\rb\r\nc",
            "$x {$y} 'z' -- // #",
            "é→😀");
    for (String text : texts) {
      ScriptEngine engine = engine(language);
      StringWriter output = new StringWriter();
      engine.getContext().setWriter(output);
      ScriptEngineFactory factory = engine.getFactory();
      engine.eval(factory.getProgram(factory.getOutputStatement(text)));
      String lines = text.replace("\r\n", "\n").replace('\r', '\n');
      String expected =
          switch (language) {
            case PRIMI, FIRIC -> lines + "\n";
            case PRIMI_CLASSIC -> lines;
            case BOOMERANG -> '"' + lines.replace('"', '\'') + "\"\n";
            case MINIPHP -> text;
          };
      assertEquals(expected, output.toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aProgramTakesStatementsWithAndWithoutTheirEnds(Language language) throws Exception {
    String comment =
        switch (language) {
          case FIRIC -> " -- note";
          case BOOMERANG -> " # note";
          default -> " // note";
        };
    for (String end : List.of("", ";", "; ", ";\n", comment, ";" + comment, comment + ";")) {
      ScriptEngine engine = engine(language);
      String program =
          engine
              .getFactory()
              .getProgram(write(language, "let $x = 1") + end, "", write(language, "$x + 1") + end);
      assertEquals(2L, engine.eval(program), program);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBindingThatCannotBeConvertedMattersOnlyIfItIsUsed(Language language) throws Exception {
    ScriptEngine engine = engine(language);
    manager.put("shared", new File("f"));
    engine.put("own", 1);
    assertEquals(2L, engine.eval(write(language, "$own + 1;")));
    engine.put("own", List.of(new File("f")));
    assertEquals(2L, engine.eval(write(language, "1 + 1;")));
    for (String name : List.of("own", "shared")) {
      String source = write(language, "$" + name + ";");
      assertContains(
          "the binding '" + name + "': a java.io.File cannot be passed",
          assertThrows(ScriptException.class, () -> engine.eval(source)).getMessage());
    }
  }

  @Test
  void anEarlierFunctionCountsAsAUseOfItsBindings() throws Exception {
    ScriptEngine engine = engine(Language.PRIMI);
    engine.put("rate", 2);
    engine.eval("function scale(n) { return n * rate }");
    engine.put("rate", new File("f"));
    assertContains(
        "'rate'",
        assertThrows(ScriptException.class, () -> ((Invocable) engine).invokeFunction("scale", 1))
            .getMessage());
  }

  @ParameterizedTest
  @EnumSource
  void bindingsMayBeReadOnly(Language language) throws Exception {
    ScriptEngine engine = engine(language);
    Bindings readOnly = new SimpleBindings(Map.of("x", 20));
    assertEquals(21L, engine.eval(write(language, "let $y = $x + 1; $y;"), readOnly));
    engine.setBindings(readOnly, ScriptContext.ENGINE_SCOPE);
    engine.eval(write(language, "def twice<$n> = $n * 2;"));
    assertEquals(8L, ((Invocable) engine).invokeFunction("twice", 4));
  }

  @ParameterizedTest
  @EnumSource
  void aRemovedBindingIsGone(Language language) throws Exception {
    ScriptEngine engine = engine(language);
    Bindings bindings = engine.getBindings(ScriptContext.ENGINE_SCOPE);
    engine.put("x", 1);
    engine.eval(write(language, "let $y = $x;"));
    for (String name : List.of("x", "y")) {
      bindings.remove(name);
      engine.eval("1;");
      assertFalse(bindings.containsKey(name));
      assertThrows(ScriptException.class, () -> engine.eval(write(language, "$" + name + ";")));
    }
  }

  @Test
  void aVariableThatTheScriptUnsetsLeavesTheBindings() throws Exception {
    ScriptEngine engine = engine(Language.MINIPHP);
    engine.eval("$x = 1;");
    engine.eval("unset($x);");
    assertFalse(engine.getBindings(ScriptContext.ENGINE_SCOPE).containsKey("x"));
  }

  @ParameterizedTest
  @EnumSource
  void nullsAreRefusedAsSpecified(Language language) {
    ScriptEngine engine = engine(language);
    Invocable invocable = (Invocable) engine;
    ScriptEngineFactory factory = engine.getFactory();
    List<Executable> calls =
        List.of(
            () -> factory.getProgram((String[]) null),
            () -> factory.getProgram("1", null),
            () -> factory.getParameter(null),
            () -> invocable.invokeMethod(Map.of(), null),
            () -> invocable.invokeFunction(null),
            () -> engine.eval((String) null),
            () -> engine.eval((Reader) null),
            () -> engine.eval("1;", (ScriptContext) null),
            () -> ((Compilable) engine).compile((String) null));
    calls.forEach(call -> assertThrows(NullPointerException.class, call));
    assertThrows(IllegalArgumentException.class, () -> invocable.invokeMethod(null, "f"));
    assertThrows(
        IllegalArgumentException.class, () -> invocable.getInterface(null, Cloneable.class));
  }
}
