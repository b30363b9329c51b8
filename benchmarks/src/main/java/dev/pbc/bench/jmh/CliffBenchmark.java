package dev.pbc.bench.jmh;

import dev.pbc.Language;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
 * Looks for performance cliffs: the same work should take the same time wherever it stands. It goes
 * through the public API, with the default limits and the JVM's default flags.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CliffBenchmark.WORK)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class CliffBenchmark {
  /** The number of rules, or of iterations, that one call runs. */
  static final int WORK = 200_000;

  private static final String LOOP = "t = 0; for (i in 1.." + WORK + ") { t = (t + i * 3) % 1001 }";

  /** Where a hot loop stands. Each script defines {@code run}. */
  public enum Place {
    PLAIN("function run() { " + LOOP + "\nreturn t }"),
    IN_TRY("function run() { try { " + LOOP + " } on error { t = -1 }\nreturn t }"),
    IN_HANDLER("function run() { try { t = 1 / 0 } on error { " + LOOP + " }\nreturn t }"),
    DEEP(
        ("function down(n) { if (n > 0) { return down(n - 1) + 0 }\n" + LOOP + "\nreturn t }\n")
            + "function run() { return down(1000) }"),
    AFTER_TEN_MODES(
        "function f(mode) {\n"
            + lines(10, k -> "if (mode == " + k + ") { for (j in 1..3) { u = j * " + k + " } }\n")
            + ("if (mode < 10) { return u }\n" + LOOP + "\nreturn t }\n")
            + "for (mode in 0..9) { for (call in 1..5000) { f(mode) } }\n"
            + "function run() { return f(10) }");

    private final String source;

    Place(String source) {
      this.source = source;
    }
  }

  /** A hot loop in one of the places. */
  @State(Scope.Thread)
  public static class Loop {
    @Param public Place place;
    ScriptFunction run;

    @Setup
    public void load() {
      run = entryOf(place.source);
    }
  }

  /** A function of so many one-line rules, applied to changing orders. */
  @State(Scope.Thread)
  public static class Rules {
    @Param({"20", "50", "200", "2000"})
    public int count;

    ScriptFunction run;

    @Setup
    public void load() {
      run =
          entryOf(
              "function price(order) { total = 0\n"
                  + lines(count, CliffBenchmark::ruleNumbered)
                  + "return total }\norders = []\n"
                  + "for (i in 0..19) { orders[] = [\"weight\": i * 7 % 20, \"zone\": i % 4] }\n"
                  + ("function run() { t = 0; for (i in 1.." + WORK / count + ") ")
                  + "{ t = t + price(orders[i % 20]) }\nreturn t }");
    }
  }

  @Benchmark
  public long iteration(Loop loop) {
    return loop.run.callAs(Long.class);
  }

  @Benchmark
  public long rule(Rules rules) {
    return rules.run.callAs(Long.class);
  }

  private static String ruleNumbered(int k) {
    return String.format(
        Locale.ROOT,
        "if (order[\"weight\"] > %d and order[\"zone\"] == %d) { total = total + %d }\n",
        k % 20,
        k % 4,
        k % 9 + 1);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  private static ScriptFunction entryOf(String source) {
    return Script.compile(Language.PRIMI, "cliff", source).newContext().run().function("run");
  }
}
