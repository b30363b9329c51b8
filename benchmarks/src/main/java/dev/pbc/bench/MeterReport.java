package dev.pbc.bench;

import dev.pbc.bench.meter.Operation;
import dev.pbc.bench.meter.Trial;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.meter.Cost;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "meter",
    description =
        "Times every builtin and operator on awkward values, and lists those that take longest for each step that they are charged.")
final class MeterReport extends Report {
  private static final int TRIALS_PER_OPERATION = 2_000;

  /** Each operation's slowest trials are timed again, when the code is warm. */
  private static final int FINALISTS = 8;

  private static final int WARM_UP_NANOS = 10_000_000;

  /**
   * A run reaches a limit only once. So the time of a trial that ends in one is spread over this
   * many extra steps.
   */
  private static final int STEPS_PER_LIMIT = 100;

  private record Timed(Trial trial, Trial.Usage usage) {
    /**
     * The time per step. One step is added for the instruction itself. A trial that ends in an
     * error also gets the steps of catching it, which a script must do in order to go on.
     */
    double nanosPerStep() {
      return usage.nanos()
          / (1.0
              + usage.steps()
              + switch (usage.ending()) {
                case RESULT -> 0;
                case ERROR -> Cost.STEPS_PER_CATCH;
                case LIMIT -> STEPS_PER_LIMIT;
              });
    }
  }

  private static final Comparator<Timed> SLOWEST_FIRST =
      Comparator.comparingDouble(Timed::nanosPerStep).reversed();

  @Option(names = "--worst", paramLabel = "N", description = "How many to list (default: 15).")
  private int rows = 15;

  MeterReport(Checkout checkout) {
    super(checkout, 1);
  }

  @Override
  List<MarkdownTable> tables() {
    List<Timed> worst = new ArrayList<>();
    int count = 0;
    for (String id : Languages.IDS) {
      System.err.println("measuring " + id);
      for (Operation operation : Operation.allOf(Objects.requireNonNull(Languages.byId(id)))) {
        List<Trial> trials =
            new ArrayList<>(Trial.of(operation, NumberMode.BINARY, TRIALS_PER_OPERATION));
        trials.addAll(Trial.of(operation, NumberMode.DECIMAL, TRIALS_PER_OPERATION / 4));
        count += trials.size();
        trials.stream()
            .map(trial -> best(trial, 0))
            .sorted(SLOWEST_FIRST)
            .limit(FINALISTS)
            .map(timed -> best(timed.trial(), WARM_UP_NANOS))
            .min(SLOWEST_FIRST)
            .ifPresent(worst::add);
      }
    }
    // HotSpot may have been compiling during any one measurement, so the worst get a longer one.
    worst.sort(SLOWEST_FIRST);
    for (int place = 0; place < Math.min(4 * rows, worst.size()); place++) {
      worst.set(place, best(worst.get(place).trial(), 20 * WARM_UP_NANOS));
    }
    worst.sort(SLOWEST_FIRST);
    MarkdownTable table =
        new MarkdownTable(
            "The slowest trial of each operation, of " + MarkdownTable.figure(count, 0) + " trials",
            List.of("Trial", "Steps", "Nanoseconds", "For each step"));
    for (Timed timed : worst.subList(0, Math.min(rows, worst.size()))) {
      table.add(
          List.of(
              timed.trial().toString().replace("|", "\\|"),
              MarkdownTable.figure((double) timed.usage().steps(), 0),
              MarkdownTable.figure((double) timed.usage().nanos(), 0),
              MarkdownTable.figure(timed.nanosPerStep(), 0)));
    }
    return List.of(table);
  }

  /** The quickest of at least two runs, which leaves out loading classes and collecting garbage. */
  private static Timed best(Trial trial, long forNanos) {
    long start = System.nanoTime();
    Trial.Usage best = trial.run();
    do {
      Trial.Usage usage = trial.run();
      best = usage.nanos() < best.nanos() ? usage : best;
    } while (System.nanoTime() - start < forNanos);
    return new Timed(trial, best);
  }
}
