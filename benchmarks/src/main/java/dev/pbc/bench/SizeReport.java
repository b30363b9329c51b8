package dev.pbc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
    name = "sizes",
    description = "Compares the workloads' .pbc files with what luac5.4 makes of their twins.")
final class SizeReport extends Report {
  private static final String LUAC = "luac5.4";

  private record Sizes(double pbc, double lua) {
    Sizes plus(Sizes other) {
      return new Sizes(pbc + other.pbc, lua + other.lua);
    }

    List<String> row(String name) {
      return List.of(
          name,
          MarkdownTable.figure(pbc, 0),
          MarkdownTable.figure(lua, 0),
          MarkdownTable.figure(pbc / lua, 2));
    }
  }

  SizeReport(Checkout checkout) {
    super(checkout, 1);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable(
            "Compiled size in bytes, with debug information",
            List.of("Workload", ".pbc", LUAC, "Ratio"));
    Sizes primi = new Sizes(0, 0);
    Sizes all = new Sizes(0, 0);
    for (Workload workload : checkout.workloads()) {
      Sizes sizes = measure(workload);
      table.add(sizes.row(workload.name()));
      all = all.plus(sizes);
      if (workload.isPrimi()) {
        primi = primi.plus(sizes);
      }
    }
    table.add(primi.row("Total, Primi"));
    table.add(all.row("Total, all"));
    return List.of(table);
  }

  private Sizes measure(Workload workload) throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path script = workload.script(Engine.PBC.extensions()).orElseThrow();
      double pbc = (double) Files.size(checkout.compile(script, scratch.folder()));
      if (!Checkout.isInstalled(LUAC)) {
        return new Sizes(pbc, Double.NaN);
      }
      Path chunk = scratch.folder().resolve("main.luac");
      new Job(List.of(LUAC, "-o", chunk.toString(), "main.lua"), Map.of(), "")
          .runIn(workload.folder());
      return new Sizes(pbc, (double) Files.size(chunk));
    }
  }
}
