package dev.pbc.bench.jmh;

import java.util.List;

/** One engine holding the same ten-line pricing rule, compiled once. */
interface Embedding {
  /** The rule for the three peers whose syntax is JavaScript's. Its last statement is its value. */
  String BRACED_RULE =
      """
      var subtotal = price * quantity;
      var discount = 0;
      if (tier == "gold") {
        discount = subtotal * 0.125;
      } else if (quantity >= 10) {
        discount = subtotal * 0.0625;
      }
      var net = subtotal - discount;
      var shipping = net >= 100 ? 0 : 4.5;
      net + shipping;
      """;

  String BRACED_FUNCTION = "function total(price, quantity) { return price * quantity + 4.5; }";

  /** Makes a scope in which a script could run without seeing any other's variables. */
  Object emptyContext();

  /** Makes such a scope, sets three variables and evaluates the rule. */
  double evaluate(double price, int quantity, String tier) throws Exception;

  /** Calls a script's function in a scope that lives on. */
  double call(double price, int quantity) throws Exception;

  /** Returns the engine of that name, once it has given the right answers. */
  static Embedding checked(String name) throws Exception {
    Embedding engine =
        switch (name) {
          case "pbc" -> new PbcEmbedding();
          case "luaj" -> new LuajEmbedding(false);
          case "luaj-bare" -> new LuajEmbedding(true);
          case "rhino" -> new RhinoEmbedding();
          case "nashorn" -> new NashornEmbedding();
          case "jexl" -> new JexlEmbedding();
          default -> throw new IllegalArgumentException("unknown engine " + name);
        };
    List<Double> answers =
        List.of(
            engine.evaluate(12.5, 4, "gold"),
            engine.evaluate(12.5, 16, "basic"),
            engine.evaluate(12.5, 2, "basic"),
            engine.call(12.5, 4));
    if (!answers.equals(List.of(48.25, 187.5, 29.5, 54.5))) {
      throw new IllegalStateException(name + " gave " + answers);
    }
    return engine;
  }
}
