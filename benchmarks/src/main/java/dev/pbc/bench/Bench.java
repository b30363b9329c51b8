package dev.pbc.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point of {@code bin/bench}. */
public final class Bench {
  private Bench() {}

  public static void main(String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(args, 1, args.length));
      return;
    }
    Checkout checkout = new Checkout(Path.of(System.getProperty("pbc.root", ".")));
    // JMH parses its own arguments above; this entry only lists it in the help.
    CommandSpec jmh = CommandSpec.create();
    jmh.usageMessage().description("Runs the JMH benchmarks; 'jmh -h' lists its arguments.");
    // So does this one, which bin/bench starts by itself.
    CommandSpec spark = CommandSpec.create();
    spark.usageMessage().description("Times a rule on Spark, beside the same UDF in Java.");
    System.exit(
        new CommandLine(new WorkloadReport(checkout))
            .addSubcommand(new StartupReport(checkout))
            .addSubcommand(new SizeReport(checkout))
            .addSubcommand(new LanguageReport(checkout))
            .addSubcommand(new LinearReport(checkout))
            .addSubcommand(new MemoryReport(checkout))
            .addSubcommand(new RecordsReport(checkout))
            .addSubcommand(new MeterReport(checkout))
            .addSubcommand(new SoakReport(checkout))
            .addSubcommand("jmh", jmh)
            .addSubcommand("spark", spark)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(Bench::explain)
            .execute(args));
  }

  private static int explain(Exception failure, CommandLine command, CommandLine.ParseResult unused)
      throws Exception {
    if (!(failure instanceof IOException || failure instanceof UncheckedIOException)) {
      throw failure;
    }
    command.getErr().println("bench: error: " + failure);
    return 1;
  }
}
