package dev.pbc.examples;

import dev.pbc.Engine;
import dev.pbc.Language;
import dev.pbc.Limits;
import dev.pbc.Numbers;
import dev.pbc.PbcException;
import dev.pbc.Script;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Prices orders with rules that the customers wrote, each in the language they like. One rule has a
 * typing error, and is refused when it is saved. One never ends, and is stopped without harm to the
 * others.
 */
public final class OrderPricing {
  enum Membership {
    BASIC,
    GOLD
  }

  record Line(String item, int quantity) {}

  record Order(String customer, Membership membership, LocalDate placed, List<Line> lines) {}

  record Quote(BigDecimal total, LocalDate validUntil, Optional<String> note) {}

  /** All that the rules have in common. Any number of threads could use it at the same time. */
  private static final Engine ENGINE =
      Engine.builder()
          .numbers(Numbers.DECIMAL)
          .limits(Limits.DEFAULT.withSteps(100_000).withMemoryBytes(8 << 20))
          .constant(
              "prices",
              Map.of("coffee", new BigDecimal("12.90"), "grinder", new BigDecimal("59.00")))
          .function("in_stock", arguments -> arguments.get(0, Line.class).quantity() <= 5)
          .build();

  private static final String MEMBERS_RULE =
      """
      total = order.lines.sum(line => prices[line.item] * line.quantity)
      rate = 0.15 if (order.membership == "GOLD") else 0
      return [
          "total": round_to(total * (1 - rate), 2),
          "validUntil": order.placed.plus(14, "days"),
          "note": null if (order.lines.all(in_stock)) else "ships in two parts",
      ]
      """;

  private static final String EVERY_THIRD_FREE_RULE =
      """
      $total = 0;
      foreach ($order->lines as $line) {
          $total += ($line->quantity - intdiv($line->quantity, 3)) * $prices[$line->item];
      }
      ['total' => $total, 'validUntil' => plus($order->placed, 1, 'months')]
      """;

  private static final String RUNAWAY_RULE =
      """
      var left = order["lines"][0]["quantity"]
      while left != 0 {
        left -= 2 -- steps over zero when the quantity is odd
      }
      """;

  private static final String MISSPELT_RULE = "[\"total\": prices.coffee * ordr.lines.length()]";

  private final Map<String, Script> rules = new HashMap<>();

  private OrderPricing() {}

  public static void main(String[] arguments) {
    OrderPricing shop = new OrderPricing();
    shop.save("members", Language.PRIMI, MEMBERS_RULE);
    shop.save("bundle", Language.MINIPHP, EVERY_THIRD_FREE_RULE);
    shop.save("pairs", Language.FIRIC, RUNAWAY_RULE);
    shop.save("hasty", Language.PRIMI, MISSPELT_RULE);

    LocalDate today = LocalDate.of(2026, 3, 2);
    List<Line> lines = List.of(new Line("coffee", 7), new Line("grinder", 1));
    shop.quote(new Order("members", Membership.GOLD, today, lines));
    shop.quote(new Order("pairs", Membership.BASIC, today, lines));
    shop.quote(new Order("bundle", Membership.BASIC, today, lines));
  }

  private void save(String customer, Language language, String source) {
    Script rule = ENGINE.compile(language, customer, source);
    List<String> unknown = ENGINE.missingInputs(rule, "order");
    if (unknown.isEmpty()) {
      rules.put(customer, rule);
    } else {
      System.out.println(customer + ": not saved, because nothing defines " + unknown);
    }
  }

  private void quote(Order order) {
    try {
      Script rule = Objects.requireNonNull(rules.get(order.customer));
      System.out.println(
          order.customer + ": " + ENGINE.evaluate(rule, "order", order, Quote.class));
    } catch (PbcException failed) {
      System.out.println(order.customer + ": " + failed.reason());
    }
  }
}
