package dev.pbc.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a host pays for each use of a script. Add {@code -prof gc} for the bytes allocated. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class EmbeddingBenchmark {
  @Param({"pbc", "luaj", "luaj-bare", "rhino", "nashorn", "jexl"})
  public String engine;

  // Fields, so that HotSpot cannot fold the rule away.
  public double price = 12.5;
  public int quantity = 4;
  public String tier = "gold";

  private Embedding embedding;

  @Setup
  public void compile() throws Exception {
    embedding = Embedding.checked(engine);
  }

  @Benchmark
  public Object emptyContext() {
    return embedding.emptyContext();
  }

  @Benchmark
  public double freshContextAndRule() throws Exception {
    return embedding.evaluate(price, quantity, tier);
  }

  @Benchmark
  public double callFunction() throws Exception {
    return embedding.call(price, quantity);
  }
}
