package dev.pbc.bench.rule;

import dev.pbc.Engine;
import dev.pbc.Language;
import dev.pbc.Script;
import java.util.List;
import java.util.Map;

/** Compiles a scenario's rule once, in the fastest way that the engine's documentation gives. */
interface RuleEngine {
  /** A compiled rule. It keeps nothing from one evaluation to the next. */
  interface Rule {
    Object evaluate(Object input) throws Exception;
  }

  Rule compile(Scenario scenario, Scenario.Filter filter) throws Exception;

  static RuleEngine named(String name) {
    return switch (name) {
      case "pbc" -> RuleEngine::inPbc;
      case "java" -> RuleEngine::inJava;
      case "cel", "cel-flat" -> (scenario, filter) -> peers(name, scenario, filter).cel();
      case "aviator", "aviator-flat" ->
          (scenario, filter) -> peers(name, scenario, filter).aviator();
      case "jexl", "jexl-flat" -> (scenario, filter) -> peers(name, scenario, filter).jexl();
      case "mvel", "mvel-flat" -> (scenario, filter) -> peers(name, scenario, filter).mvel();
      case "spel", "spel-flat" -> (scenario, filter) -> peers(name, scenario, filter).spel();
      default -> throw new IllegalArgumentException("unknown engine " + name);
    };
  }

  /** Only MVEL and SpEL can take a record as their variables. */
  private static Peers peers(String name, Scenario scenario, Scenario.Filter filter) {
    boolean takesRecord = name.startsWith("mvel") || name.startsWith("spel");
    return new Peers(
        scenario, filter, name.endsWith("-flat") && (takesRecord || !scenario.usesRecords()));
  }

  /** It has the default limits, and each evaluation gets a new context. */
  Engine PBC = Engine.builder().build();

  private static Rule inPbc(Scenario scenario, Scenario.Filter filter) {
    if (scenario == Scenario.LOOK_UP) {
      Script rule = PBC.compile(Language.PRIMI, "price", "prices[sku]");
      return input ->
          PBC.newContext(rule)
              .view("prices", Orders.PRICES)
              .view("sku", input)
              .evaluate(Double.class);
    } else if (scenario.isSum()) {
      Script rule =
          PBC.compile(
              Language.PRIMI,
              "sum",
              """
          amount = 0.0
          for (line in order.lines) {
            if (line.quantity > 1) { amount += line.price * line.quantity }
          }
          amount
          """);
      return input -> PBC.evaluate(rule, "order", input, Double.class);
    }
    Script rule = PBC.compile(Language.PRIMI, "filter", filter.write("order.%", "and"));
    return input -> PBC.evaluate(rule, "order", input, Boolean.class);
  }

  @SuppressWarnings("NullAway") // Every key is there, and a check would be timed.
  private static Rule inJava(Scenario scenario, Scenario.Filter filter) {
    return switch (scenario) {
      case FILTER, WIDE_FILTER, MANY_RULES ->
          input -> {
            Map<String, Object> order = asMap(input);
            return filter.accepts(
                (Double) order.get("total"),
                (String) order.get("country"),
                (String) order.get("tier"),
                (Integer) order.get("items"));
          };
      case RECORD_FILTER ->
          input -> {
            Orders.Order order = (Orders.Order) input;
            return filter.accepts(order.total(), order.country(), order.tier(), order.items());
          };
      case LOOK_UP -> input -> Orders.PRICES.get((String) input);
      case SUM ->
          input -> {
            double amount = 0;
            for (Object line : (List<?>) asMap(input).get("lines")) {
              int quantity = (Integer) asMap(line).get("quantity");
              amount += quantity > 1 ? (Double) asMap(line).get("price") * quantity : 0;
            }
            return amount;
          };
      case RECORD_SUM ->
          input -> {
            double amount = 0;
            for (Orders.Line line : ((Orders.Order) input).lines()) {
              amount += line.quantity() > 1 ? line.price() * line.quantity() : 0;
            }
            return amount;
          };
    };
  }

  @SuppressWarnings("unchecked") // Every map in a scenario has strings as its keys.
  static Map<String, Object> asMap(Object input) {
    return (Map<String, Object>) input;
  }
}
