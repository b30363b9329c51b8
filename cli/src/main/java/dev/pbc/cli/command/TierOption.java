package dev.pbc.cli.command;

import dev.pbc.cli.run.TierChoice;
import picocli.CommandLine.Option;

/** The choice of one tier. */
final class TierOption {
  @Option(
      names = "--tier",
      paramLabel = "TIER",
      converter = Converters.ToTier.class,
      description =
          "auto (the default) compiles hot code to JVM classes, interpreter never does, jvm does at"
              + " the first call, and stack runs the bytecode as it stands.")
  TierChoice tier = TierChoice.AUTO;
}
