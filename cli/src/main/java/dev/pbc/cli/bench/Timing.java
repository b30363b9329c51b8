package dev.pbc.cli.bench;

import dev.pbc.cli.run.TierChoice;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The timed runs of one tier, in nanoseconds, and the steps of one run. */
record Timing(
    TierChoice tier, int runs, double median, double deviation, long min, long max, long steps) {
  static Timing of(TierChoice tier, List<Long> nanos, long steps) {
    double median = median(nanos.stream().mapToDouble(time -> time).toArray());
    double deviation =
        median(nanos.stream().mapToDouble(time -> Math.abs(time - median)).toArray());
    return new Timing(
        tier,
        nanos.size(),
        median,
        deviation,
        Collections.min(nanos),
        Collections.max(nanos),
        steps);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }

  /** The median absolute deviation, divided by the median. One slow run does not affect it. */
  double spread() {
    return deviation / median;
  }

  long stepsPerSecond() {
    return Math.round(steps * 1e9 / median);
  }
}
