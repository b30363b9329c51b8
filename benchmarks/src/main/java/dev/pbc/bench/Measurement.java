package dev.pbc.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a process cost: wall time, and peak resident memory (NaN where the system hides it). */
record Measurement(double seconds, double megabytes) {
  /** Stands for a job that did not run or failed. */
  static final Measurement NONE = new Measurement(Double.NaN, Double.NaN);

  static Measurement median(List<Measurement> runs) {
    return new Measurement(
        median(runs, Measurement::seconds), median(runs, Measurement::megabytes));
  }

  private static double median(List<Measurement> runs, ToDoubleFunction<Measurement> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
