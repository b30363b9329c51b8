package dev.pbc.bench.jmh;

import org.apache.commons.jexl3.JexlBuilder;
import org.apache.commons.jexl3.JexlContext;
import org.apache.commons.jexl3.JexlEngine;
import org.apache.commons.jexl3.JexlScript;
import org.apache.commons.jexl3.MapContext;

/** JEXL with one caching engine and script, and a map of variables for each run. */
final class JexlEmbedding implements Embedding {
  private final JexlEngine engine = new JexlBuilder().cache(512).strict(true).create();
  private final JexlScript rule = engine.createScript(BRACED_RULE);
  private final JexlScript total =
      engine.createScript("price * quantity + 4.5", "price", "quantity");
  private final JexlContext home = new MapContext();

  @Override
  public JexlContext emptyContext() {
    return new MapContext();
  }

  @Override
  public double evaluate(double price, int quantity, String tier) {
    JexlContext scope = emptyContext();
    scope.set("price", price);
    scope.set("quantity", quantity);
    scope.set("tier", tier);
    return ((Number) rule.execute(scope)).doubleValue();
  }

  @Override
  public double call(double price, int quantity) {
    return ((Number) total.execute(home, price, quantity)).doubleValue();
  }
}
