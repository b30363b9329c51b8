package dev.pbc.bench;

import dev.pbc.bench.peer.HelloWorld;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
    name = "startup",
    description = "Times a hello-world through the launcher, beside one in Java.")
final class StartupReport extends Report {
  private static final String GREETING = "Hello, world";

  StartupReport(Checkout checkout) {
    super(checkout, 41);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    Path jdk = Checkout.currentJdk();
    Path source = checkout.file("startup/hello.primi");
    List<String> java =
        List.of(
            jdk.resolve("bin/java").toString(),
            "-cp",
            checkout.file("target/quick/classes").toString(),
            HelloWorld.class.getName());
    List<String> withData =
        List.of("run", "--var", "order={\"total\": 9.5}", "--json", source.toString());
    try (Scratch scratch = new Scratch()) {
      List<String> names =
          List.of(
              "java HelloWorld",
              "pbc run hello.pbc",
              "pbc run hello.primi",
              "The same with --var and --json");
      List<Measurement> times =
          compare(
              "start-up",
              List.of(
                  new Job(java, Map.of(), GREETING),
                  Engine.PBC.job(
                      checkout, jdk, checkout.compile(source, scratch.folder()), GREETING),
                  Engine.PBC.job(checkout, jdk, source, GREETING),
                  checkout.pbc(jdk, withData, GREETING + "\nnull")));
      MarkdownTable table =
          new MarkdownTable(
              "Start-up on Java " + Runtime.version().feature(),
              List.of("Command", "Milliseconds", "Ratio"));
      for (int i = 0; i < names.size(); i++) {
        double seconds = times.get(i).seconds();
        table.add(
            List.of(
                names.get(i),
                MarkdownTable.figure(seconds * 1000, 0),
                MarkdownTable.figure(seconds / times.get(0).seconds(), 2)));
      }
      return List.of(table);
    }
  }
}
