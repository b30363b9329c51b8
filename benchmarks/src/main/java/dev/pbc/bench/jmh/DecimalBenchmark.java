package dev.pbc.bench.jmh;

import static java.math.MathContext.DECIMAL128;

import dev.pbc.Language;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A pricing rule in decimal mode, and the same rule in Java on {@code BigDecimal}s. Each holds its
 * orders in its own form, and prices them all in one call. The times are for one order.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(DecimalBenchmark.ORDERS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public class DecimalBenchmark {
  static final int ORDERS = 200;

  private static final String RULE =
      """
      // numbers: decimal
      rates = ["gold": 0.125, "silver": 0.05]
      function price(order) {
          subtotal = order.lines.sum(line => {
              amount = line.price * line.quantity
              return round_to(amount * 0.9, 2) if (line.quantity >= 5) else amount
          })
          discount = round_to(subtotal * (rates[order.tier] ?? 0), 2, "half_even")
          net = subtotal - discount
          shipping = 0 if (net >= 500) else 4.90
          return net + shipping + round_to(net * order.tax, 2)
      }
      function run() { return orders.sum(price) }
      """;

  private static final Map<String, BigDecimal> RATES =
      Map.of("gold", new BigDecimal("0.125"), "silver", new BigDecimal("0.05"));
  private static final BigDecimal VOLUME_SHARE = new BigDecimal("0.9");
  private static final BigDecimal FREE_SHIPPING_FROM = BigDecimal.valueOf(500);
  private static final BigDecimal SHIPPING = new BigDecimal("4.90");

  private record Line(BigDecimal price, long quantity) {}

  private record Order(String tier, BigDecimal tax, List<Line> lines) {}

  /** The mean number of lines in an order. */
  @Param({"3", "20"})
  public int lines;

  private final List<Order> orders = new ArrayList<>();
  private ScriptFunction run;

  @Setup
  public void load() {
    SplittableRandom random = new SplittableRandom(1);
    while (orders.size() < ORDERS) {
      orders.add(
          new Order(
              List.of("gold", "silver", "new").get(random.nextInt(3)),
              BigDecimal.valueOf(random.nextInt(7, 22), 2),
              Stream.generate(
                      () ->
                          new Line(
                              BigDecimal.valueOf(random.nextInt(99, 10_000), 2),
                              random.nextInt(1, 8)))
                  .limit(random.nextInt(1, 2 * lines))
                  .toList()));
    }
    run =
        Script.compile(Language.PRIMI, "pricing", RULE)
            .newContext()
            .set("orders", orders.stream().map(DecimalBenchmark::toMap).toList())
            .run()
            .function("run");
  }

  private static Map<String, Object> toMap(Order order) {
    List<?> items =
        order.lines.stream()
            .map(line -> Map.of("price", line.price, "quantity", line.quantity))
            .toList();
    return Map.of("tier", order.tier, "tax", order.tax, "lines", items);
  }

  @Benchmark
  public BigDecimal pbc() {
    return run.callAs(BigDecimal.class);
  }

  @Benchmark
  public BigDecimal java() {
    BigDecimal total = BigDecimal.ZERO;
    for (Order order : orders) {
      total = total.add(price(order), DECIMAL128);
    }
    return total;
  }

  private static BigDecimal price(Order order) {
    BigDecimal subtotal = BigDecimal.ZERO;
    for (Line line : order.lines) {
      BigDecimal amount = line.price.multiply(BigDecimal.valueOf(line.quantity), DECIMAL128);
      if (line.quantity >= 5) {
        amount = amount.multiply(VOLUME_SHARE, DECIMAL128).setScale(2, RoundingMode.HALF_UP);
      }
      subtotal = subtotal.add(amount, DECIMAL128);
    }
    BigDecimal rate = RATES.getOrDefault(order.tier, BigDecimal.ZERO);
    BigDecimal discount = subtotal.multiply(rate, DECIMAL128).setScale(2, RoundingMode.HALF_EVEN);
    BigDecimal net = subtotal.subtract(discount, DECIMAL128);
    BigDecimal shipping = net.compareTo(FREE_SHIPPING_FROM) >= 0 ? BigDecimal.ZERO : SHIPPING;
    BigDecimal tax = net.multiply(order.tax, DECIMAL128).setScale(2, RoundingMode.HALF_UP);
    return net.add(shipping, DECIMAL128).add(tax, DECIMAL128);
  }
}
