package dev.pbc.bench;

import dev.pbc.Language;
import dev.pbc.Numbers;
import dev.pbc.Script;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import picocli.CommandLine.Command;

/**
 * A host with 10,000 rules, which it replaces one by one while it runs them. Every tenth new rule
 * is run until it is compiled, so that generated classes keep coming and going.
 */
@Command(
    name = "soak",
    description = "Replaces 10,000 running rules again and again, and shows the memory in use.")
final class SoakReport extends Report {
  private static final int RULES = 10_000;
  private static final int HOT_EVERY = 10;
  private static final int HOT_RUNS = 3_000;
  private static final int ROUNDS = 40;

  private record Line(BigDecimal price, int quantity) {}

  private record Order(String country, List<Line> lines) {}

  private static final Order ORDER =
      new Order("DE", List.of(new Line(new BigDecimal("4.50"), 2), new Line(BigDecimal.TEN, 1)));

  private final dev.pbc.Engine engine =
      dev.pbc.Engine.builder()
          .numbers(Numbers.DECIMAL)
          .constant("rates", Map.of("DE", 2))
          .function("fee", arguments -> 1)
          .build();

  SoakReport(Checkout checkout) {
    super(checkout, 1);
  }

  @Override
  List<MarkdownTable> tables() {
    MarkdownTable table =
        new MarkdownTable(
            "Megabytes in use after each round and a full collection",
            List.of(
                "Rules compiled",
                "Classes loaded",
                "Classes unloaded",
                "Heap",
                "Metaspace",
                "Code cache"));
    Script[] rules = new Script[RULES];
    SplittableRandom random = new SplittableRandom(1);
    for (int number = 0; number < ROUNDS * RULES; number++) {
      Script rule =
          engine.compile(
              Language.PRIMI,
              "rule" + number,
              "order.lines.sum(line => line.price * line.quantity) * rates[order.country] + fee() + "
                  + number);
      rules[number % RULES] = rule;
      for (int run = number % HOT_EVERY == 0 ? HOT_RUNS : 1; run > 0; run--) {
        check(rule, number);
      }
      int older = number - random.nextInt(Math.min(number + 1, RULES));
      check(rules[older % RULES], older);
      if ((number + 1) % RULES == 0) {
        table.add(measure(number + 1));
      }
    }
    return List.of(table);
  }

  private void check(Script rule, int number) {
    int answer = engine.evaluate(rule, "order", ORDER, int.class);
    if (answer != 39 + number) {
      throw new IllegalStateException(rule + " gave " + answer);
    }
  }

  private static List<String> measure(int rules) {
    System.err.println("measuring after " + rules + " rules");
    System.gc();
    return List.of(
        MarkdownTable.figure(rules, 0),
        MarkdownTable.figure(
            (double) ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount(), 0),
        MarkdownTable.figure(
            (double) ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount(), 0),
        megabytes(pool -> pool.getType() == MemoryType.HEAP),
        megabytes(pool -> pool.getName().equals("Metaspace")),
        megabytes(pool -> pool.getName().startsWith("Code")));
  }

  private static String megabytes(Predicate<MemoryPoolMXBean> wanted) {
    long bytes =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(wanted)
            .mapToLong(pool -> pool.getUsage().getUsed())
            .sum();
    return MarkdownTable.figure(bytes / 1e6, 1);
  }
}
