package dev.pbc.cli.command;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.cli.test.CaseFile;
import dev.pbc.cli.test.TestRun;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Runs the example cases that are kept beside scripts.")
final class TestCommand implements Subcommand {
  @Option(names = "--coverage", description = "List the lines and branches that no case reached.")
  boolean coverage;

  @Option(
      names = "--lcov",
      paramLabel = "FILE",
      description = "Write the coverage in LCOV's format.")
  @Nullable File lcov;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the outcomes as JUnit XML.")
  @Nullable File junit;

  @Mixin final ScriptOptions script = new ScriptOptions();

  @Parameters(
      paramLabel = "PATH",
      description =
          "A script, its .test.json file, or a folder to search (default: the working folder).")
  List<File> paths = new ArrayList<>();

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    RunOptions options = new RunOptions();
    script.applyTo(options, stdio, false);
    // A case must end, and must give the same result each time.
    options.budget = script.limits.budgetOver(true);
    options.seed = options.seed != null ? options.seed : 0;
    for (File report : Stream.of(junit, lcov).filter(Objects::nonNull).toList()) {
      if (ScriptFiles.isScript(report.getPath()) || report.getPath().endsWith(CaseFile.SUFFIX)) {
        throw new CommandError(
            Exit.USAGE,
            report.getPath(),
            "will not write a report under the name of a script or its cases");
      }
    }
    Map<String, @Nullable String> scriptsByCases = new LinkedHashMap<>();
    for (File path : paths.isEmpty() ? List.of(new File(".")) : paths) {
      find(path, scriptsByCases);
    }
    TestRun run = new TestRun(options, coverage || lcov != null, stdio, reporter);
    scriptsByCases.forEach(run::run);
    return run.finish(
        coverage, junit == null ? null : junit.getPath(), lcov == null ? null : lcov.getPath());
  }

  private static void find(File path, Map<String, @Nullable String> scriptsByCases) {
    String name = path.getPath();
    List<String> found = new ArrayList<>();
    if (!path.exists()) {
      throw CommandError.cannotRead(name, "no such file");
    } else if (path.isDirectory()) {
      Inputs.search(FileAccess.path(name), file -> file.endsWith(CaseFile.SUFFIX))
          .forEach(input -> found.add(Path.of(input.file()).normalize().toString()));
    } else if (name.endsWith(CaseFile.SUFFIX)) {
      found.add(name);
    } else if (new File(CaseFile.nameFor(name)).exists()) {
      scriptsByCases.put(CaseFile.nameFor(name), name);
      return;
    }
    if (found.isEmpty()) {
      throw new CommandError(
          Exit.SCRIPT_ERROR,
          name,
          "no cases were found: they belong in a file beside the script, such as "
              + (path.isDirectory() ? "rule" + CaseFile.SUFFIX : CaseFile.nameFor(name)));
    }
    found.forEach(file -> scriptsByCases.putIfAbsent(file, null));
  }
}
