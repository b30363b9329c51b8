package dev.pbc.bench;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The main report: every workload on every engine. */
@Command(
    name = "bench",
    description = "Runs the workloads on pbc and its peers, and prints their times as ratios.")
final class WorkloadReport extends Report {
  @Option(
      names = {"-e", "--engines"},
      split = ",",
      paramLabel = "NAME",
      description =
          "Of pbc, warm, embedded, limited, interpreter, lua, luajit, php, nashorn, rhino and luaj.")
  private List<Engine> engineChoice = new ArrayList<>();

  @Option(
      names = {"-w", "--workloads"},
      split = ",",
      paramLabel = "NAME",
      description = "Folders of benchmarks/workloads. Default: all.")
  private List<String> workloadChoice = new ArrayList<>();

  @Option(names = "--programs", description = "Runs benchmarks/programs in place of the workloads.")
  private boolean programs;

  @Option(names = "--limits", description = "Adds a column for pbc with every limit on.")
  private boolean limits;

  @Option(names = "--jdk", paramLabel = "HOME", description = "Also runs pbc on this JDK.")
  private List<Path> furtherJdks = new ArrayList<>();

  @Option(names = "--svg", paramLabel = "FILE", description = "Draws the means as a chart.")
  private @Nullable Path svg;

  WorkloadReport(Checkout checkout) {
    super(checkout, 3);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    List<Workload> workloads = workloads();
    List<Results.Column> columns = columns();
    for (Path jdk :
        columns.stream()
            .filter(column -> column.engine().isPbc())
            .map(Results.Column::jdk)
            .distinct()
            .toList()) {
      checkout.prepare(jdk);
    }
    Results results = new Results(columns);
    for (Workload workload : workloads) {
      List<Results.Column> able = new ArrayList<>();
      List<Job> jobs = new ArrayList<>();
      for (Results.Column column : columns) {
        Optional<Path> script = workload.script(column.engine().extensions());
        if (script.isPresent()) {
          able.add(column);
          jobs.add(column.engine().job(checkout, column.jdk(), script.get(), workload.expected()));
        }
      }
      results.add(workload, able, compare(workload.name(), jobs));
    }
    if (svg != null) {
      Files.writeString(svg, results.chart().svg());
    }
    return List.of(results.ratios(), results.memory());
  }

  private List<Workload> workloads() throws IOException {
    List<Workload> all = programs ? checkout.programs() : checkout.workloads();
    List<String> names = all.stream().map(Workload::name).toList();
    for (String name : workloadChoice) {
      if (!names.contains(name)) {
        throw usageError("No workload '" + name + "'; there are " + String.join(", ", names));
      }
    }
    return all.stream()
        .filter(workload -> workloadChoice.isEmpty() || workloadChoice.contains(workload.name()))
        .toList();
  }

  private Set<Engine> engines() {
    Set<Engine> engines = EnumSet.noneOf(Engine.class);
    for (Engine engine : engineChoice) {
      if (!engine.isInstalled()) {
        throw usageError(engine.title() + " is not installed");
      }
      engines.add(engine);
    }
    if (engines.isEmpty()) {
      engines.addAll(EnumSet.complementOf(EnumSet.of(Engine.LIMITED)));
    }
    if (limits) {
      engines.add(Engine.LIMITED);
    }
    engines.add(Engine.LUA);
    engines.removeIf(engine -> !engine.isInstalled());
    return engines;
  }

  private List<Results.Column> columns() throws IOException {
    List<Path> jdks = new ArrayList<>(List.of(Checkout.currentJdk()));
    jdks.addAll(furtherJdks);
    List<Results.Column> columns = new ArrayList<>();
    for (Engine engine : engines()) {
      if (engine.isPbc() && jdks.size() > 1) {
        for (Path jdk : jdks) {
          columns.add(new Results.Column(engine, jdk, engine.title() + ", Java " + version(jdk)));
        }
      } else {
        columns.add(new Results.Column(engine, jdks.get(0), engine.title()));
      }
    }
    return columns;
  }

  /** The feature release of a JDK, such as 17. */
  private static int version(Path jdk) throws IOException {
    Properties release = new Properties();
    try (Reader reader = Files.newBufferedReader(jdk.resolve("release"))) {
      release.load(reader);
    }
    return Runtime.Version.parse(release.getProperty("JAVA_VERSION").replace("\"", "")).feature();
  }
}
