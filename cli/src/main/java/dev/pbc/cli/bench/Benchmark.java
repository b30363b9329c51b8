package dev.pbc.cli.bench;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.ResultText;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.run.TierChoice;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.json.JsonOutput;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The {@code bench} command. */
public final class Benchmark {
  /**
   * How long to measure.
   *
   * @param runs null for as many as fit in a second
   */
  public record Plan(List<TierChoice> tiers, long warmUpNanos, @Nullable Integer runs) {}

  public static final int MAX_RUNS = 100_000;

  private static final int MIN_RUNS = 5;
  private static final long TIMED_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final RunOptions options;
  private final Plan plan;
  private final Stdio stdio;
  private final Reporter reporter;
  private final Progress progress;

  public Benchmark(RunOptions options, Plan plan, Stdio stdio, Reporter reporter) {
    this.options = options;
    this.plan = plan;
    this.stdio = stdio;
    this.reporter = reporter;
    this.progress = new Progress(stdio);
  }

  public Exit run() {
    ScriptFiles files = options.files(stdio, reporter);
    Program program = Setup.program(options, files, reporter);
    List<Timing> timings = new ArrayList<>();
    for (TierChoice tier : plan.tiers()) {
      LoadedProgram loaded = Loader.load(program, tier.tiering(options.budget));
      try {
        timings.add(measure(tier, loaded, new Setup(options, tier.tiering(options.budget), files)));
      } catch (Failure failure) {
        progress.clear();
        return reporter.report(failure, loaded.language());
      }
    }
    progress.clear();
    if (options.printsJson) {
      printJson(program, timings);
    } else {
      stdio.out().write(table(timings));
    }
    return Exit.SUCCESS;
  }

  private Timing measure(TierChoice tier, LoadedProgram program, Setup setup) {
    Console discard = text -> {};
    progress.begin(tier + ": warming up");
    long start = System.nanoTime();
    do {
      setup.newInstance(program, discard).run();
      progress.count();
    } while (System.nanoTime() - start < plan.warmUpNanos());

    progress.begin(tier + ": timing");
    List<Long> nanos = new ArrayList<>();
    long steps;
    start = System.nanoTime();
    do {
      ScriptInstance instance = setup.newInstance(program, discard);
      long before = System.nanoTime();
      instance.run();
      nanos.add(Math.max(1, System.nanoTime() - before));
      steps = instance.stepsUsed();
      progress.count();
    } while (wantsMore(nanos.size(), System.nanoTime() - start));
    return Timing.of(tier, nanos, steps);
  }

  private boolean wantsMore(int runs, long elapsed) {
    Integer wanted = plan.runs();
    return wanted != null
        ? runs < wanted
        : runs < MIN_RUNS || (elapsed < TIMED_NANOS && runs < MAX_RUNS);
  }

  private static String table(List<Timing> timings) {
    StringBuilder text =
        new StringBuilder(row("tier", "median", "spread", "min", "max", "runs", "steps/s"));
    for (Timing timing : timings) {
      text.append(
          row(
              timing.tier(),
              duration(timing.median()),
              String.format(Locale.ROOT, "%.1f%%", 100 * timing.spread()),
              duration((double) timing.min()),
              duration((double) timing.max()),
              timing.runs(),
              String.format(Locale.ROOT, "%,d", timing.stepsPerSecond())));
    }
    return text.toString();
  }

  private static String row(Object... cells) {
    return String.format(Locale.ROOT, "%-11s %10s %7s %10s %10s %7s %14s\n", cells);
  }

  private static String duration(double nanos) {
    double unit = nanos >= 1e9 ? 1e9 : nanos >= 1e6 ? 1e6 : 1e3;
    String name = unit == 1e9 ? "s" : unit == 1e6 ? "ms" : "us";
    return String.format(Locale.ROOT, "%.2f %s", nanos / unit, name);
  }

  private void printJson(Program program, List<Timing> timings) {
    ResultText text = new ResultText(Meter.unlimited());
    JsonOutput json = new JsonOutput(text, JsonOutput.Escaping.MINIMAL);
    json.begin(false);
    json.name("script").string(Str.of(program.sourceName()));
    json.name("java").string(Str.of(Runtime.version().toString()));
    json.name("tiers").begin(true);
    for (Timing timing : timings) {
      json.begin(false);
      json.name("tier").string(Str.of(timing.tier().toString()));
      json.name("runs").literal(Long.toString(timing.runs()));
      number(json.name("medianSeconds"), timing.median() / 1e9);
      number(json.name("spread"), timing.spread());
      number(json.name("minSeconds"), timing.min() / 1e9);
      number(json.name("maxSeconds"), timing.max() / 1e9);
      json.name("steps").literal(Long.toString(timing.steps()));
      json.name("stepsPerSecond").literal(Long.toString(timing.stepsPerSecond()));
      json.end(false);
    }
    json.end(true);
    json.end(false);
    text.append("\n");
    text.flush();
    text.printTo(stdio.out());
  }

  private static void number(JsonOutput json, double value) {
    json.number(Meter.unlimited(), value);
  }
}
