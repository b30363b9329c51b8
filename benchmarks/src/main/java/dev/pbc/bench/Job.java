package dev.pbc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command, and what it must print. White space at the end of the output does not count.
 *
 * @param timesItself whether it is a {@code pbc bench}, which prints its time in place of that
 */
record Job(
    List<String> command, Map<String, String> environment, String expected, boolean timesItself) {
  private static final Pattern MEDIAN = Pattern.compile("\"medianSeconds\":([^,}]+)");
  private static final int TIMEOUT_MINUTES = 5;
  private static final int POLL_MILLIS = 20;
  private static final int MAX_SHOWN = 1_000;

  /** The command failed, ran too long or printed something else. */
  static final class FailedException extends IOException {
    private static final long serialVersionUID = 1;

    FailedException(Job job, String problem) {
      super(String.join(" ", job.command) + ": " + problem);
    }
  }

  Job(List<String> command, Map<String, String> environment, String expected) {
    this(command, environment, expected, false);
  }

  Job timingItself() {
    return new Job(command, environment, expected, true);
  }

  Measurement run() throws IOException, InterruptedException {
    return runIn(Path.of("."));
  }

  Measurement runIn(Path directory) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path output = scratch.folder().resolve("output");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectOutput(output.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().putAll(environment);
      Measurement measurement = measure(builder);
      String printed = Files.readString(output).stripTrailing();
      Matcher median = MEDIAN.matcher(printed);
      if (timesItself && median.find()) {
        return new Measurement(Double.parseDouble(median.group(1)), Double.NaN);
      }
      if (!printed.equals(expected.stripTrailing())) {
        throw new FailedException(
            this,
            "printed \""
                + shortened(printed)
                + "\", not \""
                + shortened(expected.stripTrailing())
                + "\"");
      }
      return measurement;
    }
  }

  private static String shortened(String output) {
    return output.length() <= MAX_SHOWN ? output : output.substring(0, MAX_SHOWN) + "...";
  }

  private Measurement measure(ProcessBuilder builder) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      double megabytes = Double.NaN;
      // The wait ends as soon as the process does, so polling does not round the time.
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        megabytes = peakMegabytes(process, megabytes);
        if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(TIMEOUT_MINUTES)) {
          throw new FailedException(this, "still running after " + TIMEOUT_MINUTES + " minutes");
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new FailedException(this, "exit code " + process.exitValue());
      }
      return new Measurement(seconds, megabytes);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Linux's high-water mark so far. It never falls, so the last reading is the peak. */
  private static double peakMegabytes(Process process, double lastReading) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
        }
      }
      return lastReading;
    } catch (IOException endedOrNotLinux) {
      return lastReading;
    }
  }
}
