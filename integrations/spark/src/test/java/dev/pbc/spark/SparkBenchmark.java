package dev.pbc.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.udf;

import dev.pbc.Language;
import dev.pbc.Numbers;
import dev.pbc.Script;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** {@code bin/bench spark}: a rule over a million cached orders, beside the same UDF in Java. */
public final class SparkBenchmark {
  private static final int ORDERS = 1_000_000;
  private static final int WARM_UPS = 3;
  private static final int RUNS = 7;
  private static final DataType MONEY = DataTypes.createDecimalType(12, 2);
  private static final BigDecimal GOLD_RATE = new BigDecimal("0.9");

  private SparkBenchmark() {}

  public static void main(String[] arguments) {
    SparkSession spark = Sessions.on("local[1]").getOrCreate();
    Dataset<Row> orders =
        spark
            .range(0, ORDERS, 1, 8)
            .selectExpr(
                "id",
                "concat('customer-', id % 50000) AS customer",
                "date_add(date'2026-01-01', int(id % 365)) AS placed",
                "element_at(array('DE', 'FR', 'CZ', 'US', 'JP'), int(id % 5) + 1) AS country",
                "element_at(array('basic', 'silver', 'gold'), int(id % 3) + 1) AS tier",
                "double(id % 977) AS weight",
                "transform(sequence(0, int(id % 7 % 5)), n -> named_struct('sku', concat('SKU-', (id + n) % 9973),"
                    + " 'price', CAST((id * 31 + n) % 20000 / 100 AS DECIMAL(8, 2)), 'quantity', int((id + n) % 9 + 1))) AS lines")
            .cache();
    System.out.println(
        "Median seconds for " + orders.count() + " orders on one thread, once warm\n");
    System.out.println("| Rule | pbc | Java UDF | Ratio |\n| --- | ---: | ---: | ---: |");

    String pricing =
        """
        rate = 0.9 if (order.tier == "gold" and order.country != "US") else 1
        round_to(order.lines.sum(line => line.price * line.quantity) * rate, 2)
        """;
    Column order = struct(col("tier"), col("country"), col("lines"));
    compare(
        "Price an order's lines in decimals",
        orders,
        SparkRule.of(
                Script.compile(Language.PRIMI, "price", pricing, Numbers.DECIMAL), MONEY, "order")
            .apply(order),
        udf((UDF1<Row, BigDecimal>) SparkBenchmark::price, MONEY).apply(order));

    String shipping = "0 if (tier == \"gold\") else weight * (2.5 if (country == \"US\") else 1.5)";
    Column[] fields = {col("tier"), col("country"), col("weight")};
    compare(
        "One line on three columns",
        orders,
        SparkRule.of(
                Script.compile(Language.PRIMI, "shipping", shipping),
                DataTypes.DoubleType,
                "tier",
                "country",
                "weight")
            .apply(fields),
        udf((UDF3<String, String, Double, Double>) SparkBenchmark::shipping, DataTypes.DoubleType)
            .apply(fields));
    spark.stop();
  }

  private static BigDecimal price(Row order) {
    BigDecimal total = BigDecimal.ZERO;
    for (Row line : order.<Row>getList(2)) {
      total = total.add(line.getDecimal(1).multiply(BigDecimal.valueOf(line.getInt(2))));
    }
    boolean isGold = order.getString(0).equals("gold") && !order.getString(1).equals("US");
    return (isGold ? total.multiply(GOLD_RATE) : total).setScale(2, RoundingMode.HALF_UP);
  }

  private static Double shipping(String tier, String country, Double weight) {
    return tier.equals("gold") ? 0 : weight * (country.equals("US") ? 2.5 : 1.5);
  }

  /** The two take turns, so that a slow spell of the machine falls on both. */
  private static void compare(String name, Dataset<Row> orders, Column rule, Column java) {
    List<Column> columns = List.of(rule, java);
    double[][] seconds = new double[2][RUNS];
    for (int run = -WARM_UPS; run < RUNS; run++) {
      Object[] totals = new Object[2];
      for (int side = 0; side < 2; side++) {
        long start = System.nanoTime();
        totals[side] = orders.select(columns.get(side).as("n")).agg(sum("n")).first().get(0);
        seconds[side][Math.max(0, run)] = (System.nanoTime() - start) / 1e9;
      }
      if (!totals[0].equals(totals[1])) {
        throw new IllegalStateException(name + ": the results differ: " + Arrays.toString(totals));
      }
    }
    Arrays.sort(seconds[0]);
    Arrays.sort(seconds[1]);
    double ours = seconds[0][RUNS / 2];
    double theirs = seconds[1][RUNS / 2];
    System.out.printf(
        Locale.ROOT, "| %s | %.2f | %.2f | %.2f |%n", name, ours, theirs, ours / theirs);
  }
}
