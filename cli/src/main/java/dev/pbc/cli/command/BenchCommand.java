package dev.pbc.cli.command;

import dev.pbc.cli.bench.Benchmark;
import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.TierChoice;
import dev.pbc.cli.script.Reporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    customSynopsis = {
      "pbc bench [OPTIONS] FILE [ARGS...]",
      "       pbc bench [OPTIONS] -e CODE [ARGS...]"
    },
    description = "Warms up, then times a script in each tier.")
final class BenchCommand implements Subcommand {
  @Mixin final ScriptChoice choice = new ScriptChoice();

  @Option(names = "--json", description = "Print the figures as JSON.")
  boolean json;

  @Option(
      names = "--tier",
      paramLabel = "TIER",
      converter = Converters.ToTier.class,
      description = "Time only this tier: interpreter, auto, jvm or stack. May be repeated.")
  List<TierChoice> tiers = new ArrayList<>();

  @Option(
      names = "--warmup",
      paramLabel = "TIME",
      converter = Converters.ToNanos.class,
      description = "How long to warm each tier up (default: 1s, and at least one run).")
  long warmUpNanos = TimeUnit.SECONDS.toNanos(1);

  @Option(
      names = "--runs",
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "How many runs to time (default: as many as fit in 1s, and at least 5).")
  @Nullable Long runs;

  @Mixin final ScriptOptions script = new ScriptOptions();

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    if (runs != null && runs > Benchmark.MAX_RUNS) {
      throw CommandError.usage("--runs can be at most " + Benchmark.MAX_RUNS);
    }
    RunOptions options = choice.toOptions(script, stdio);
    options.printsJson = json;
    // Every run must do the same work.
    options.seed = Objects.requireNonNullElse(options.seed, 0L);
    Benchmark.Plan plan =
        new Benchmark.Plan(
            tiers.isEmpty()
                ? List.of(TierChoice.INTERPRETER, TierChoice.AUTO, TierChoice.JVM)
                : tiers,
            warmUpNanos,
            runs == null ? null : runs.intValue());
    return new Benchmark(options, plan, stdio, reporter).run();
  }
}
