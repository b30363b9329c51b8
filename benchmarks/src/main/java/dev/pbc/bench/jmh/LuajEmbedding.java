package dev.pbc.bench.jmh;

import java.io.IOException;
import java.io.StringReader;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaClosure;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Prototype;
import org.luaj.vm2.lib.jse.JsePlatform;

/**
 * LuaJ with one shared prototype and its own {@code Globals} for each run. The bare variant gives a
 * run only a table, so the script has no library: it is the least that LuaJ can do.
 */
final class LuajEmbedding implements Embedding {
  private static final String RULE =
      """
      local subtotal = price * quantity
      local discount = 0
      if tier == "gold" then
        discount = subtotal * 0.125
      elseif quantity >= 10 then
        discount = subtotal * 0.0625
      end
      local net = subtotal - discount
      local shipping = net >= 100 and 0 or 4.5
      return net + shipping
      """;

  private final boolean bare;
  private final Prototype rule;
  private final LuaValue total;

  LuajEmbedding(boolean bare) throws IOException {
    this.bare = bare;
    Globals globals = JsePlatform.standardGlobals();
    rule = globals.compilePrototype(new StringReader(RULE), "rule");
    total =
        globals.load("return function(price, quantity) return price * quantity + 4.5 end").call();
  }

  @Override
  public LuaTable emptyContext() {
    return bare ? new LuaTable() : JsePlatform.standardGlobals();
  }

  @Override
  public double evaluate(double price, int quantity, String tier) {
    LuaTable scope = emptyContext();
    scope.set("price", price);
    scope.set("quantity", quantity);
    scope.set("tier", tier);
    return new LuaClosure(rule, scope).call().todouble();
  }

  @Override
  public double call(double price, int quantity) {
    return total.call(LuaValue.valueOf(price), LuaValue.valueOf(quantity)).todouble();
  }
}
