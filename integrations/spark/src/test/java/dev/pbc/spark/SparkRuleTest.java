package dev.pbc.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Engine;
import dev.pbc.Language;
import dev.pbc.Limits;
import dev.pbc.Numbers;
import dev.pbc.Script;
import dev.pbc.Tier;
import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;

class SparkRuleTest {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Sessions.on("local[2]").config("spark.sql.codegen.fallback", false).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static SparkRule rule(String source, String type, String... variables) {
    return SparkRule.of(
        Script.compile(Language.PRIMI, "rule", source, Numbers.DECIMAL),
        DataType.fromDDL(type),
        variables);
  }

  private static Dataset<Row> orders() {
    return spark
        .range(0, 4, 1, 2)
        .selectExpr(
            "id",
            "date'2026-01-31' AS placed",
            "array(named_struct('price', 19.99, 'quantity', id), named_struct('price', 0.01, 'quantity', 1L)) AS lines");
  }

  private static Row only(Column column) {
    return spark.range(1).select(column).first();
  }

  /** The manual shows this. */
  @Test
  void aRuleIsAColumnFunctionAndASqlFunction() {
    Dataset<Row> orders = orders();
    Script script =
        Script.compile(
            Language.PRIMI,
            "price",
            "order.lines.sum(line => line.price * line.quantity)",
            Numbers.DECIMAL);

    SparkRule price = SparkRule.of(script, DataTypes.createDecimalType(12, 2), "order");
    Dataset<Row> priced = orders.withColumn("price", price.apply(struct(col("*"))));

    price.register(spark, "price");
    orders.createOrReplaceTempView("orders");
    Dataset<Row> large = spark.sql("SELECT id FROM orders WHERE price(struct(*)) > 30");

    assertEquals(
        List.of("0.01", "20.00", "39.99", "59.98"),
        priced.select("price").as(Encoders.DECIMAL()).collectAsList().stream()
            .map(BigDecimal::stripTrailingZeros)
            .map(number -> number.setScale(2).toString())
            .toList());
    assertEquals(List.of(2L, 3L), large.as(Encoders.LONG()).collectAsList());
    assertTrue(
        priced.queryExecution().executedPlan().toString().startsWith("*(1) Project"),
        "it is not compiled with its stage");
  }

  @ParameterizedTest
  @ValueSource(strings = {"CODEGEN_ONLY", "NO_CODEGEN"})
  void everyTypeComesBackAsItWent(String mode) {
    spark.conf().set("spark.sql.codegen.factoryMode", mode);
    spark.conf().set("spark.sql.codegen.wholeStage", mode.equals("CODEGEN_ONLY"));
    try {
      Dataset<Row> values =
          spark
              .range(2)
              .selectExpr(
                  "id = 0 AS a",
                  "tinyint(id) AS b",
                  "smallint(id) AS c",
                  "int(id) AS d",
                  "id",
                  "float(0.1) AS e",
                  "double(1e300) AS f",
                  "'žluť 😀' AS g",
                  "X'00FF' AS h",
                  "CAST(12345678901234567890.1234 AS DECIMAL(30, 4)) AS i",
                  "date'1500-02-28' AS j",
                  "timestamp'2026-03-29 01:30:00.123456+02:00' AS k",
                  "timestamp_ntz'1969-12-31 23:59:59.999999' AS l",
                  "array(id, NULL) AS m",
                  "map('x', id, 'y', NULL) AS n",
                  "map(7, array(named_struct('p', 1.50))) AS o",
                  "map(date'2026-01-01', 1) AS p",
                  "string(NULL) AS q",
                  "CAST(array() AS ARRAY<INT>) AS r",
                  "CAST(map() AS MAP<STRING, INT>) AS s")
              .repartition(1);
      Script same = Script.compile(Language.PRIMI, "same", "record", Numbers.DECIMAL);
      Dataset<Row> plain = values.drop("p");
      Dataset<Row> back =
          plain
              .select(SparkRule.of(same, plain.schema()).apply(struct(col("*"))).as("all"))
              .select("all.*");
      assertEquals(plain.toJSON().collectAsList(), back.toJSON().collectAsList());
      SparkRule reads =
          rule(
              "f\"{record.n.x} {record.o[7][0].p} {record.p['2026-01-01']} {'z' in record.n} {record.k}\"",
              "STRING");
      assertEquals(
          "0 1.5 1 false 2026-03-28T23:30:00.123456Z",
          values.select(reads.apply(struct(col("*")))).first().getString(0));
    } finally {
      spark.conf().unset("spark.sql.codegen.factoryMode");
      spark.conf().unset("spark.sql.codegen.wholeStage");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      PRIMI   | order.lines[0].quantity + extra
      FIRIC   | order["lines"][0]["quantity"] + extra
      MINIPHP | $order->lines[0]["quantity"] + $extra;
      """)
  void hotCodeReadsStructsInEveryTier(Language language, String source) {
    Dataset<Row> many =
        spark
            .range(0, 20_000, 1, 4)
            .selectExpr(
                "named_struct('lines', array(named_struct('quantity', id))) AS first",
                "named_struct('other', 1, 'lines', array(named_struct('sku', '', 'quantity', id))) AS second");
    for (Tier tier : Tier.values()) {
      SparkRule rule =
          SparkRule.of(
              Script.compile(language, "rule", source).withTier(tier),
              DataTypes.LongType,
              "order",
              "extra");
      Column both = rule.apply(col("first"), lit(1)).plus(rule.apply(col("second"), lit(0)));
      assertEquals(
          20_000L * 20_000, many.select(both.as("n")).groupBy().sum("n").first().getLong(0));
    }
  }

  @Test
  void aFailingRowFailsTheJobWithTheScriptsPosition() {
    Dataset<Row> failing =
        orders().select(rule("n = record.id\n10 / (n - 2)", "DOUBLE").apply(struct(col("*"))));
    String message = assertThrows(Exception.class, failing::collectAsList).getMessage();
    assertTrue(message.contains("rule:2:4: Division by zero"), message);
  }

  @Test
  void limitsApplyToEachRow() {
    SparkRule counting =
        rule("for (i in 0..n) {}; n", "BIGINT", "n")
            .withLimits(Limits.DEFAULT.withSteps(10_000))
            .withErrorColumn();
    List<Row> rows =
        spark
            .range(0, 100, 1, 1)
            .select(counting.apply(expr("if(id = 50, 1000000, 1000)")).as("r"))
            .select("r.*")
            .collectAsList();
    assertEquals(
        99, rows.stream().filter(row -> row.isNullAt(1) && row.getLong(0) == 1000).count());
    assertNull(rows.get(50).get(0));
    assertTrue(rows.get(50).getString(1).contains("step limit of 10000 steps exceeded"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "x"                 | INT                      | 1                           | the script's result must be a whole number of 32 bits, not a string
      ["a": [1, "x"]]     | STRUCT<a: ARRAY<BIGINT>> | 1                           | 'a[1]' in the script's result must be a whole number
      ["totl": 1]         | STRUCT<total: INT>       | 1                           | 'total' in the script's result is missing
      999.995             | DECIMAL(5, 2)            | 1                           | rule: 999.995 in the result does not fit DECIMAL(5,2)
      1e6000             | DECIMAL(5, 2)            | 1                           | does not fit DECIMAL(5,2)
      record.a = 2        | INT                      | named_struct('a', 1)        | rule:1:
      record              | DOUBLE                   | double('NaN')               | cannot have NaN
      record.v            | STRING                   | named_struct('v', parse_json('1')) | record.v
      """)
  void whatDoesNotFitIsNamed(String source, String type, String argument, String message) {
    String error =
        only(rule(source, type).withErrorColumn().apply(expr(argument)).getField("error"))
            .getString(0);
    assertTrue(error.contains(message), error);
  }

  @Test
  void decimalsAreRoundedAsACastWould() {
    assertEquals(
        List.of(new BigDecimal("1.01"), new BigDecimal("0.01"), new BigDecimal("0.00")),
        only(rule("[1.005, 0.005, 1e-6000]", "ARRAY<DECIMAL(3, 2)>").apply(lit(0))).getList(0));
  }

  @Test
  void anEngineGivesFunctionsAndConstants() {
    SparkRule taxed =
        rule("twice(n) + TAX", "INT", "n")
            .withEngine(
                () ->
                    Engine.builder()
                        .constant("TAX", 7)
                        .function("twice", arguments -> 2 * arguments.get(0, Long.class))
                        .build());
    assertEquals(13, only(taxed.apply(lit(3))).getInt(0));
  }

  @Test
  void mistakesAreRefusedBeforeAnyJob() {
    assertThrows(IllegalArgumentException.class, () -> rule("1", "VARIANT"));
    assertThrows(IllegalArgumentException.class, () -> rule("1", "INT", "a", "a"));
    SparkRule two = rule("1", "INT", "a", "b");
    assertThrows(IllegalArgumentException.class, () -> two.apply(lit(1)));
    two.register(spark, "two");
    String message = assertThrows(Exception.class, () -> spark.sql("SELECT two(1)")).getMessage();
    assertTrue(message.contains("takes the arguments [a, b]"), message);
  }

  @Test
  void scriptsAndLimitsSurviveKryo() {
    SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
    ClassTag<Object> any = ClassTag.AnyRef();
    Script script =
        Script.compile(Language.PRIMI, "rule", "0.1 + n", Numbers.DECIMAL).withTier(Tier.JVM);
    Limits limits = Limits.DEFAULT.withSteps(77);
    Script scriptCopy = (Script) kryo.deserialize(kryo.serialize(script, any), any);
    Limits limitsCopy = (Limits) kryo.deserialize(kryo.serialize(limits, any), any);
    assertEquals(limits, limitsCopy);
    assertEquals(Tier.JVM, scriptCopy.tier());
    assertEquals(
        new BigDecimal("2.1"), scriptCopy.newContext().limits(limitsCopy).set("n", 2).evaluate());
  }
}
