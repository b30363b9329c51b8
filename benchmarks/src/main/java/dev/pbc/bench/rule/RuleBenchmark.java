package dev.pbc.bench.rule;

import java.util.List;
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

/** The time of one evaluation. With {@code -t 2}, two threads share the rules and the data. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
// Touching new memory is slow, so a heap that grows would show as noise.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class RuleBenchmark {
  /** Where one thread is in the rules and in the inputs. */
  @State(Scope.Thread)
  public static class Turn {
    int rule;
    int input;
  }

  @Param public Scenario scenario;

  @Param({"pbc", "cel", "aviator", "jexl", "mvel", "spel", "java"})
  public String engine;

  private RuleEngine.Rule[] rules;
  private Object[] inputs;

  /** Compiles the rules, and checks their answers against those of the Java code. */
  @Setup
  public void compile() throws Exception {
    List<Scenario.Filter> filters = scenario.filters();
    inputs = scenario.inputs();
    rules = new RuleEngine.Rule[filters.size()];
    for (int rule = 0; rule < rules.length; rule++) {
      rules[rule] = RuleEngine.named(engine).compile(scenario, filters.get(rule));
      RuleEngine.Rule reference = RuleEngine.named("java").compile(scenario, filters.get(rule));
      for (int input = 0; input < (rules.length == 1 ? inputs.length : 3); input++) {
        Object answer = rules[rule].evaluate(inputs[input]);
        if (!answer.equals(reference.evaluate(inputs[input]))) {
          throw new IllegalStateException(engine + " gave " + answer + " for " + inputs[input]);
        }
      }
    }
  }

  @Benchmark
  public Object evaluate(Turn turn) throws Exception {
    if (++turn.rule == rules.length) {
      turn.rule = 0;
      // With an even number of rules, each would otherwise see only some of the inputs.
      turn.input += rules.length == 1 ? 0 : 1;
    }
    return rules[turn.rule].evaluate(inputs[turn.input++ & (Scenario.INPUTS - 1)]);
  }
}
