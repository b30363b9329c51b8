package dev.pbc;

import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScriptEngineTest {
  private final ScriptEngineManager manager = new ScriptEngineManager();

  @ParameterizedTest
  @EnumSource
  void variablesAndFunctionsLastFromOneEvalToTheNext(Language language) throws Exception {
    ScriptEngine engine = manager.getEngineByName(language.id());
    manager.put("base", 100);
    engine.put("price", 20);
    engine.put("tax", (HostFunction) arguments -> arguments.get(0, long.class) / 10);
    engine.eval(
        write(language, "def applyAsLong<$n> = $n * 2; let $total = $price + tax<$price>;"));
    assertEquals(22L, engine.get("total"));
    assertEquals(20, engine.get("price"));
    assertEquals(
        144L, engine.eval(new StringReader(write(language, "applyAsLong<$total> + $base;"))));
    engine.put("total", 1);
    assertEquals(2L, engine.eval(write(language, "applyAsLong<$total>;")));
    Invocable invocable = (Invocable) engine;
    assertEquals(8L, invocable.invokeFunction("applyAsLong", 4));
    assertEquals(
        12, invocable.getInterface(LongUnaryOperator.class).andThen(n -> n + 2).applyAsLong(5));
    assertNull(invocable.getInterface(Runnable.class));
    assertThrows(NoSuchMethodException.class, () -> invocable.invokeFunction("missing"));
  }

  @ParameterizedTest
  @EnumSource
  void aCompiledScriptRunsInSeparateBindings(Language language) throws Exception {
    ScriptEngine engine = manager.getEngineByName(language.id());
    CompiledScript script = ((Compilable) engine).compile(write(language, "let $y = $x + 1; $y;"));
    Bindings bindings = engine.createBindings();
    for (long x = 0; x < 3; x++) {
      bindings.put("x", x);
      assertEquals(x + 1, script.eval(bindings));
      assertEquals(x + 1, bindings.get("y"));
    }
    assertNull(engine.get("y"));
    assertThrows(ScriptException.class, () -> script.eval(engine.createBindings()));
    bindings.clear();
    assertThrows(ScriptException.class, () -> script.eval(bindings));
  }

  @ParameterizedTest
  @EnumSource
  void theFactoryWritesProgramsThatPrint(Language language) throws Exception {
    ScriptEngine engine = manager.getEngineByMimeType("text/x-" + language.id());
    ScriptEngineFactory factory = engine.getFactory();
    StringWriter output = new StringWriter();
    engine.getContext().setWriter(output);
    String text = language == Language.BOOMERANG ? "it's \\n $1" : "it's \\n \"$x\"";
    engine.eval(
        factory.getProgram(factory.getOutputStatement(text), factory.getOutputStatement("end")));
    assertContains(text, output.toString());
    assertContains("end", output.toString());
  }

  @Test
  void failuresCarryTheirPositionAndCause() {
    ScriptEngine engine = manager.getEngineByExtension("primi");
    engine.put(ScriptEngine.FILENAME, "rule.primi");
    ScriptException syntax = assertThrows(ScriptException.class, () -> engine.eval("\nx = * 2"));
    assertEquals(
        List.of("rule.primi", 2, 5),
        List.of(syntax.getFileName(), syntax.getLineNumber(), syntax.getColumnNumber()));
    assertInstanceOf(SyntaxException.class, syntax.getCause());
    engine.put("pbc.limits", Limits.DEFAULT.withSteps(1000));
    ScriptException limit =
        assertThrows(ScriptException.class, () -> engine.eval("while (true) {}"));
    assertContains("1000 steps", assertInstanceOf(LimitException.class, limit.getCause()).reason());
  }

  @Test
  void bindingsAndVariablesFollowEachOther() throws Exception {
    ScriptEngine engine = manager.getEngineByExtension("fi");
    List<Object> items = new ArrayList<>();
    engine.put("items", items);
    engine.eval("var calls = 0; let ops = {\"count\": func() { calls += 1; return len(items) }}");
    items.add("added later");
    assertEquals(1L, ((Invocable) engine).invokeMethod(engine.get("ops"), "count"));
    assertEquals(1L, engine.get("calls"));
    engine.eval("let ring = []; ring.insert(ring); 0");
    assertNull(engine.get("ring"));
    assertEquals(true, engine.eval("ring[0] == ring"));
    engine.getBindings(ScriptContext.ENGINE_SCOPE).remove("items");
    assertThrows(ScriptException.class, () -> engine.eval("items"));
  }

  @Test
  void importsAndClassesOutliveManyEvals() throws Exception {
    ScriptEngine engine = manager.getEngineByExtension("mphp");
    engine.put("pbc.imports", (ImportLoader) name -> primi("function run(f) { return f() }"));
    engine.eval("1");
    engine.eval("class C { function one() { 1 } } $c = new C;");
    for (int line = 0; line < 200; line++) {
      assertEquals(line + 1L, engine.eval("$v" + line + " = " + line + " + $c->one()"));
    }
    assertEquals(201L, engine.eval("import('lib')['run'](fn() => $v199 + (new C)->one())"));
  }

  @Test
  void aRecordBindingIsReadButNotReplacedAndAnUnusedSetCostsNothing() throws ScriptException {
    ScriptEngine primi = new ScriptEngineManager().getEngineByName("primi");
    primi.put("pbc.limits", Limits.DEFAULT.withMemoryBytes(100_000));
    primi.put("unused", new int[3_000]);
    primi.put("order", Shop.ORDER);
    assertEquals(2_000L, primi.eval("filled(1000, 0).length() * order.lines.length()"));
    assertEquals(Shop.ORDER, primi.get("order"));
  }
}
