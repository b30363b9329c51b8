package dev.pbc.bench;

import dev.pbc.Context;
import dev.pbc.LimitException;
import dev.pbc.Limits;
import dev.pbc.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What it costs to count the memory that a run holds. */
@Command(
    name = "memory",
    description =
        "Times each program and workload under a memory limit of four times what it holds.")
final class MemoryReport extends Report {
  private static final int HEADROOM = 4;
  private static final long SMALLEST_LIMIT = 16 << 10;

  @Option(names = "--warm", description = "Times a run once warm, instead of the whole process.")
  private boolean warm;

  MemoryReport(Checkout checkout) {
    super(checkout, 5);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    checkout.prepare(Checkout.currentJdk());
    return List.of(table("Program", checkout.programs()), table("Workload", checkout.workloads()));
  }

  private MarkdownTable table(String kind, List<Workload> workloads)
      throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable(
            "Time under the limit, relative to that without one",
            List.of(kind, "Held, KB", "Allocated, MB", "Time"));
    double logs = 0;
    for (Workload workload : workloads) {
      Path script = workload.script(Engine.PBC.extensions()).orElseThrow();
      Context counted = runTightly(Host.compile(script));
      List<Job> jobs = new ArrayList<>();
      for (List<String> options :
          List.of(List.<String>of(), List.of("--max-memory=" + limitFor(counted)))) {
        List<String> arguments = warm ? Engine.bench(options, script) : Engine.run(options, script);
        Job job = checkout.pbc(Checkout.currentJdk(), arguments, workload.expected());
        jobs.add(warm ? job.timingItself() : job);
      }
      List<Measurement> times = compare(workload.name(), jobs);
      double ratio = times.get(1).seconds() / times.get(0).seconds();
      logs += Math.log(ratio);
      table.add(
          List.of(
              workload.name(),
              MarkdownTable.figure(counted.peakBytesHeld() / 1e3, 0),
              MarkdownTable.figure(counted.bytesUsed() / 1e6, 0),
              MarkdownTable.figure(ratio, 2)));
    }
    table.add(
        List.of(
            "Geometric mean", "", "", MarkdownTable.figure(Math.exp(logs / workloads.size()), 2)));
    return table;
  }

  /**
   * Runs a script under the smallest limit, among powers of two, that it keeps to. It is then
   * counted often, so the peak that is found is close to the true one.
   */
  private static Context runTightly(Script script) {
    for (long limit = SMALLEST_LIMIT; ; limit *= 2) {
      try {
        return script.newContext().limits(Limits.NONE.withMemoryBytes(limit)).run();
      } catch (LimitException tooTight) {
        if (tooTight.kind() != LimitException.Kind.MEMORY) {
          throw tooTight;
        }
      }
    }
  }

  private static long limitFor(Context counted) {
    return Math.max(SMALLEST_LIMIT, HEADROOM * counted.peakBytesHeld());
  }
}
