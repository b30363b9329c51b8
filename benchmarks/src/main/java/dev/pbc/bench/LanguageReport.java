package dev.pbc.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "languages", description = "Times fib in every language, as a ratio to Primi.")
final class LanguageReport extends Report {
  LanguageReport(Checkout checkout) {
    super(checkout, 5);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    checkout.prepare(Checkout.currentJdk());
    List<Path> scripts = new ArrayList<>(List.of(checkout.file("workloads/fib/main.primi")));
    scripts.addAll(checkout.list("languages"));
    List<Measurement> auto = time(Engine.PBC, scripts);
    List<Measurement> interpreted = time(Engine.INTERPRETER, scripts);
    MarkdownTable table =
        new MarkdownTable(
            "Whole-process time of fib relative to Primi",
            List.of("Language", Engine.PBC.title(), Engine.INTERPRETER.title()));
    for (int i = 0; i < scripts.size(); i++) {
      table.add(
          List.of(
              i == 0 ? "primi" : stem(scripts.get(i)),
              MarkdownTable.figure(auto.get(i).seconds() / auto.get(0).seconds(), 2),
              MarkdownTable.figure(
                  interpreted.get(i).seconds() / interpreted.get(0).seconds(), 2)));
    }
    return List.of(table);
  }

  private List<Measurement> time(Engine engine, List<Path> scripts)
      throws IOException, InterruptedException {
    String expected = new Workload(checkout.file("workloads/fib")).expected();
    return compare(
        "fib on " + engine.title(),
        scripts.stream()
            .map(script -> engine.job(checkout, Checkout.currentJdk(), script, expected))
            .toList());
  }
}
