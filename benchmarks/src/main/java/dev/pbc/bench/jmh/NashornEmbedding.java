package dev.pbc.bench.jmh;

import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.openjdk.nashorn.api.scripting.JSObject;
import org.openjdk.nashorn.api.scripting.NashornScriptEngineFactory;

/** Nashorn with one engine and compiled script, and a global of its own for each run. */
final class NashornEmbedding implements Embedding {
  private final ScriptEngine engine = new NashornScriptEngineFactory().getScriptEngine();
  private final CompiledScript rule;
  private final JSObject total;

  NashornEmbedding() throws ScriptException {
    rule = ((Compilable) engine).compile(BRACED_RULE);
    total = (JSObject) engine.eval("(" + BRACED_FUNCTION + ")");
  }

  @Override
  public Bindings emptyContext() {
    return engine.createBindings();
  }

  @Override
  public double evaluate(double price, int quantity, String tier) throws ScriptException {
    Bindings scope = emptyContext();
    scope.put("price", price);
    scope.put("quantity", quantity);
    scope.put("tier", tier);
    return ((Number) rule.eval(scope)).doubleValue();
  }

  @Override
  public double call(double price, int quantity) {
    return ((Number) total.call(null, price, quantity)).doubleValue();
  }
}
