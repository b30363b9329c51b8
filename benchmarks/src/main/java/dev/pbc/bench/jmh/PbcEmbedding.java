package dev.pbc.bench.jmh;

import dev.pbc.Language;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;

/** pbc with its default limits, which none of the peers has. */
final class PbcEmbedding implements Embedding {
  private static final String RULE =
      """
      subtotal = price * quantity
      discount = 0
      if (tier == "gold") {
        discount = subtotal * 0.125
      } else if (quantity >= 10) {
        discount = subtotal * 0.0625
      }
      net = subtotal - discount
      shipping = 0 if (net >= 100) else 4.5
      net + shipping
      """;

  private final Script rule = Script.compile(Language.PRIMI, "rule", RULE);
  private final ScriptFunction total =
      Script.compile(Language.PRIMI, "function", BRACED_FUNCTION)
          .newContext()
          .run()
          .function("total");

  @Override
  public Object emptyContext() {
    return rule.newContext();
  }

  @Override
  public double evaluate(double price, int quantity, String tier) {
    return rule.newContext()
        .set("price", price)
        .set("quantity", quantity)
        .set("tier", tier)
        .evaluate(Double.class);
  }

  @Override
  public double call(double price, int quantity) {
    return total.callAs(Double.class, price, quantity);
  }
}
