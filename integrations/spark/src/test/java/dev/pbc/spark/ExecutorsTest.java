package dev.pbc.spark;

import static org.apache.spark.sql.functions.col;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.Engine;
import dev.pbc.Language;
import dev.pbc.Limits;
import dev.pbc.Script;
import dev.pbc.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs on a cluster of two executor processes on this machine, with Kryo. */
class ExecutorsTest {
  private static final int EXECUTORS = 2;

  private static SparkSession spark;

  @BeforeAll
  static void start() throws IOException {
    // A worker insists on this folder, though the class path below has all that it needs.
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    spark =
        Sessions.on("local-cluster[" + EXECUTORS + ",1,512]")
            .config("spark.executor.memory", "512m")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
            .config("spark.cores.max", EXECUTORS)
            .config("spark.task.maxFailures", 1)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void eachExecutorLoadsAScriptAndBuildsAnEngineOnce() {
    String source =
        "function f() { return ['process': PROCESS, 'engine': ENGINE, 'code': caller()] }; [f()][0]";
    Script script = Script.compile(Language.PRIMI, "where", source).withTier(Tier.JVM);
    SparkRule rule =
        SparkRule.of(script, DataType.fromDDL("process BIGINT, engine STRING, code STRING"))
            .withEngine(
                () ->
                    Engine.builder()
                        .constant("PROCESS", ProcessHandle.current().pid())
                        .constant("ENGINE", UUID.randomUUID())
                        .function("caller", arguments -> generatedCaller())
                        .build());
    Dataset<Row> places = spark.range(0, 400, 1, 20).select(rule.apply(col("id")).as("place"));
    List<Row> rows = places.union(places).select("place.*").collectAsList();
    List<Long> processes = rows.stream().map(row -> row.getLong(0)).distinct().toList();
    assertEquals(800, rows.size());
    assertFalse(processes.contains(ProcessHandle.current().pid()));
    assertEquals(processes.size(), rows.stream().distinct().count());
  }

  /** The class that the calling script was compiled to. Each loading of it would have its own. */
  private static String generatedCaller() {
    return StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .filter(name -> name.contains("Script$where"))
                    .findFirst())
        .orElseThrow();
  }

  @Test
  void aFailureComesBackWithItsPosition() {
    SparkRule rule =
        SparkRule.of(Script.compile(Language.PRIMI, "spin", "while (true) {}"), DataTypes.LongType)
            .withLimits(Limits.DEFAULT.withSteps(1_000));
    Dataset<Row> failing = spark.range(1).select(rule.apply(col("id")));
    String message = assertThrows(Exception.class, failing::collectAsList).getMessage();
    assertTrue(message.contains("spin:1:1: step limit of 1000 steps exceeded"), message);
  }

  @Test
  void aScriptAndItsLimitsCanBeBroadcast() {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<Script> script = context.broadcast(Script.compile(Language.PRIMI, "square", "n * n"));
    Broadcast<Limits> limits = context.broadcast(Limits.DEFAULT.withSteps(100));
    assertEquals(
        List.of(4L, 9L),
        context
            .parallelize(List.of(2, 3), 2)
            .map(
                n ->
                    script
                        .value()
                        .newContext()
                        .limits(limits.value())
                        .set("n", n)
                        .evaluate(Long.class))
            .collect());
  }
}
