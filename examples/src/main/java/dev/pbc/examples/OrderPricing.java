package dev.pbc.examples;

import dev.pbc.EvaluationException;
import dev.pbc.Language;
import dev.pbc.LimitException;
import dev.pbc.Limits;
import dev.pbc.Script;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Prices orders with rules that the customers wrote, each in the language they like. One rule never
 * ends, and one has a typing error; those orders get the list price, and the others do not notice.
 */
public final class OrderPricing {
  /** Tight, because a pricing rule has little to do. */
  private static final Limits LIMITS = Limits.DEFAULT.withSteps(100_000).withMemoryBytes(8 << 20);

  private static final Map<String, BigDecimal> LIST_PRICES =
      Map.of("coffee", new BigDecimal("12.90"), "grinder", new BigDecimal("59.00"));

  private static final String VOLUME_RULE =
      """
      total = list_price(item) * quantity
      total * 0.9 if (quantity >= 5) else total
      """;

  private static final String EVERY_THIRD_FREE_RULE =
      """
      $paid = $quantity - intdiv($quantity, 3);
      $paid * list_price($item)
      """;

  private static final String RUNAWAY_RULE =
      """
      var left = quantity
      var total = 0
      while left != 0 {
        total += list_price(item) * 1.5
        left -= 2 -- steps over zero when the quantity is odd
      }
      total
      """;

  private static final String MISSPELT_RULE = "list_price(item) * quantty";

  private record Order(String customer, String item, int quantity) {}

  /** Compiled once. Any number of threads could price orders with these at the same time. */
  private final Map<String, Script> rules =
      Map.of(
          "volume", Script.compile(Language.PRIMI, "volume.primi", VOLUME_RULE),
          "bundle", Script.compile(Language.MINIPHP, "bundle.mphp", EVERY_THIRD_FREE_RULE),
          "pairs", Script.compile(Language.FIRIC, "pairs.fi", RUNAWAY_RULE),
          "hasty", Script.compile(Language.PRIMI, "hasty.primi", MISSPELT_RULE));

  private OrderPricing() {}

  public static void main(String[] arguments) {
    OrderPricing shop = new OrderPricing();
    for (Order order :
        List.of(
            new Order("volume", "coffee", 6),
            new Order("pairs", "coffee", 3),
            new Order("pairs", "coffee", 2),
            new Order("hasty", "grinder", 1),
            new Order("bundle", "grinder", 3))) {
      BigDecimal price = shop.price(order).setScale(2, RoundingMode.HALF_EVEN);
      System.out.println(
          order.customer + ": " + order.quantity + " x " + order.item + " = " + price);
    }
  }

  private BigDecimal price(Order order) {
    try {
      return Objects.requireNonNull(rules.get(order.customer))
          .newContext()
          .limits(LIMITS)
          .set("item", order.item)
          .set("quantity", order.quantity)
          .define("list_price", arguments -> listPrice(arguments.get(0, String.class)))
          .evaluate(BigDecimal.class);
    } catch (LimitException stopped) {
      System.out.println("stopped " + stopped.location().script() + ": " + stopped.reason());
    } catch (EvaluationException failed) {
      System.out.println(
          failed.getMessage() + failed.hint().map(hint -> " (" + hint + ")").orElse(""));
    }
    return listPrice(order.item).multiply(BigDecimal.valueOf(order.quantity));
  }

  private static BigDecimal listPrice(String item) {
    return Objects.requireNonNull(LIST_PRICES.get(item), item);
  }
}
