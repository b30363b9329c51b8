package dev.pbc.cli.command;

import dev.pbc.cli.run.ChosenLimits;
import dev.pbc.runtime.meter.Budget;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limits of a run. */
final class LimitOptions {
  @Option(
      names = "--sandbox",
      description =
          "Apply the Java API's default limits, and keep imports within the script's folder.")
  boolean sandbox;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "Stop after so many steps.")
  @Nullable Long steps;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      converter = Converters.ToBytes.class,
      description = "Stop if the script holds more than this at once, such as 64m.")
  @Nullable Long heldBytes;

  @Option(
      names = "--max-alloc",
      paramLabel = "SIZE",
      converter = Converters.ToBytes.class,
      description = "Stop before allocating more than this in all, garbage included.")
  @Nullable Long bytes;

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "Allow so many nested calls.")
  @Nullable Long depth;

  @Option(
      names = "--max-output",
      paramLabel = "SIZE",
      converter = Converters.ToBytes.class,
      description = "Stop before printing more than this, such as 1m.")
  @Nullable Long outputBytes;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Converters.ToNanos.class,
      description = "Stop after this long, such as 500ms or 2s.")
  @Nullable Long timeoutNanos;

  Budget budget() {
    return budgetOver(sandbox);
  }

  /** The limits that were given, and for the others the sandbox's or none. */
  Budget budgetOver(boolean defaults) {
    return new ChosenLimits(defaults, steps, bytes, heldBytes, depth, outputBytes, timeoutNanos)
        .budget();
  }
}
