package dev.pbc.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void meansAreGeometricAndOnlyOfFullColumns() {
    Results.Column pbc = column(Engine.PBC);
    Results.Column lua = column(Engine.LUA);
    Results.Column php = column(Engine.PHP);
    Results results = new Results(List.of(pbc, lua, php));
    results.add(workload("fib"), List.of(pbc, lua), List.of(took(1), took(4)));
    results.add(workload("objects"), List.of(pbc, lua, php), List.of(took(2), took(2), took(3)));

    assertEquals(
        """
        Time relative to Lua 5.4 (lower is faster)

        | Workload              |  pbc | Lua 5.4 |  PHP | Lua 5.4, seconds |
        | --------------------- | ---: | ------: | ---: | ---------------: |
        | fib                   | 0.25 |    1.00 |    - |             4.00 |
        | objects               | 1.00 |    1.00 | 1.50 |             2.00 |
        | Geometric mean, Primi | 0.25 |    1.00 |    - |                  |
        | Geometric mean, all   | 0.50 |    1.00 |    - |                  |
        """,
        results.ratios().markdown());
  }

  @Test
  void theMedianIgnoresAnOutlier() {
    assertEquals(2, Measurement.median(List.of(took(90), took(1), took(2))).seconds());
    assertEquals(2.5, Measurement.median(List.of(took(90), took(1), took(3), took(2))).seconds());
  }

  private static Results.Column column(Engine engine) {
    return new Results.Column(engine, Checkout.currentJdk(), engine.title());
  }

  private static Workload workload(String name) {
    return new Workload(Path.of("workloads", name));
  }

  private static Measurement took(double seconds) {
    return new Measurement(seconds, 1);
  }
}
