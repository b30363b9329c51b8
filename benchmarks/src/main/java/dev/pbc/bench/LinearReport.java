package dev.pbc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** Each script of {@code benchmarks/linear} sets {@code N}, builds that many items and prints N. */
@Command(
    name = "linear",
    description = "Times loops that would be quadratic if values were copied, at two sizes.")
final class LinearReport extends Report {
  private static final List<Integer> SIZES = List.of(1, 100_000, 1_000_000);

  LinearReport(Checkout checkout) {
    super(checkout, 3);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    checkout.prepare(Checkout.currentJdk());
    return List.of(table(Engine.PBC), table(Engine.INTERPRETER));
  }

  private MarkdownTable table(Engine engine) throws IOException, InterruptedException {
    List<String> headings = new ArrayList<>(List.of("Case"));
    SIZES.forEach(size -> headings.add("N = " + MarkdownTable.figure(size, 0)));
    headings.add("Growth");
    MarkdownTable table =
        new MarkdownTable(
            "Whole-process milliseconds on "
                + engine.title()
                + ". Growth is the last time over the one before: at most 10 if linear",
            headings);
    for (Path script : checkout.list("linear")) {
      List<Measurement> times = time(engine, script);
      List<String> row = new ArrayList<>(List.of(stem(script)));
      times.forEach(time -> row.add(MarkdownTable.figure(time.seconds() * 1000, 0)));
      row.add(MarkdownTable.figure(times.get(2).seconds() / times.get(1).seconds(), 1));
      table.add(row);
    }
    return table;
  }

  private List<Measurement> time(Engine engine, Path script)
      throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      List<Job> jobs = new ArrayList<>();
      for (int size : SIZES) {
        Path sized = scratch.folder().resolve(size + "-" + script.getFileName());
        Files.writeString(sized, Files.readString(script).replaceFirst("N = \\d+", "N = " + size));
        jobs.add(engine.job(checkout, Checkout.currentJdk(), sized, Integer.toString(size)));
      }
      return compare(stem(script) + " on " + engine.title(), jobs);
    }
  }
}
