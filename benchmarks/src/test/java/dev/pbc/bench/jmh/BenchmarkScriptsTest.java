package dev.pbc.bench.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.Nil;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts that JMH measures are programs that work. */
class BenchmarkScriptsTest {
  @ParameterizedTest
  @EnumSource
  void kernelHasAResult(Kernel kernel) {
    DispatchBenchmark benchmark = new DispatchBenchmark();
    benchmark.kernel = kernel;
    benchmark.load();
    Object result = benchmark.interpreter();
    assertNotSame(Nil.NIL, result);
    assertEquals(result.getClass(), benchmark.jvm().getClass());
  }

  @ParameterizedTest
  @EnumSource
  void aLoopGivesTheSameInEveryPlace(CliffBenchmark.Place place) {
    CliffBenchmark.Loop loop = new CliffBenchmark.Loop();
    loop.place = place;
    loop.load();
    long sum = 3L * CliffBenchmark.WORK * (CliffBenchmark.WORK + 1) / 2;
    assertEquals(sum % 1001, new CliffBenchmark().iteration(loop));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20})
  void theDecimalRuleAgreesWithJava(int lines) {
    DecimalBenchmark benchmark = new DecimalBenchmark();
    benchmark.lines = lines;
    benchmark.load();
    assertEquals(benchmark.java(), benchmark.pbc());
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 2000})
  void someRulesApply(int count) {
    CliffBenchmark.Rules rules = new CliffBenchmark.Rules();
    rules.count = count;
    rules.load();
    assertTrue(new CliffBenchmark().rule(rules) > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"primi", "primi-classic", "firic", "boomerang", "miniphp"})
  void longScriptRuns(String language) throws IOException {
    CompileBenchmark benchmark = new CompileBenchmark();
    benchmark.language = language;
    benchmark.lines = 200;
    benchmark.generate();
    StringBuilder output = new StringBuilder();
    new Machine(Budget.NONE, output::append).runTopLevel(Environment.of(benchmark.load()));
    assertTrue(output.toString().contains("region 5"), output.toString());
  }
}
