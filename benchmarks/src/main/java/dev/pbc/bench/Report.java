package dev.pbc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What the reports share: timing jobs in turns, and printing tables. Exits 1 if any job failed. */
abstract class Report implements Callable<Integer> {
  final Checkout checkout;
  private int repeats;
  private boolean failed;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Also writes the tables here.")
  private @Nullable Path markdown;

  Report(Checkout checkout, int defaultRepeats) {
    this.checkout = checkout;
    this.repeats = defaultRepeats;
  }

  @Option(
      names = {"-r", "--repeats"},
      paramLabel = "N",
      description = "Timed runs of each command; the median counts.")
  void setRepeats(int repeats) {
    if (repeats < 1) {
      throw usageError("--repeats must be at least 1");
    }
    this.repeats = repeats;
  }

  abstract List<MarkdownTable> tables() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    String text = tables().stream().map(MarkdownTable::markdown).collect(Collectors.joining("\n"));
    System.out.print(text);
    if (markdown != null) {
      Files.writeString(markdown, text);
    }
    return failed ? 1 : 0;
  }

  final ParameterException usageError(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /**
   * The median cost of each job. The jobs take turns, so that a slow spell of the machine falls on
   * all of them. One that fails is reported and has no figures.
   */
  final List<Measurement> compare(String subject, List<Job> jobs)
      throws IOException, InterruptedException {
    System.err.println("measuring " + subject);
    List<List<Measurement>> runs = new ArrayList<>();
    jobs.forEach(unused -> runs.add(new ArrayList<>()));
    for (int round = 0; round < repeats; round++) {
      for (int i = 0; i < jobs.size(); i++) {
        if (!runs.get(i).contains(Measurement.NONE)) {
          runs.get(i).add(attempt(jobs.get(i)));
        }
      }
    }
    return runs.stream()
        .map(each -> each.contains(Measurement.NONE) ? Measurement.NONE : Measurement.median(each))
        .toList();
  }

  private Measurement attempt(Job job) throws IOException, InterruptedException {
    try {
      return job.run();
    } catch (Job.FailedException failure) {
      System.err.println("FAILED " + failure.getMessage());
      failed = true;
      return Measurement.NONE;
    }
  }

  /** A file's name without its extension. */
  static String stem(Path file) {
    String name = file.getFileName().toString();
    return name.substring(0, name.lastIndexOf('.'));
  }
}
