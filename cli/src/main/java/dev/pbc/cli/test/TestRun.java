package dev.pbc.cli.test;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Setup;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.cli.test.CaseFile.Case;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lib.json.JsonException;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.stack.StackTier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs files of cases, and reports on standard output. */
public final class TestRun {
  private final RunOptions options;
  private final Stdio stdio;
  private final Reporter reporter;
  private final @Nullable Coverage coverage;
  private final JsonValues json = new JsonValues();
  private final JUnitReport report = new JUnitReport();
  private int passed;
  private int failed;

  /** How a file that could not be used would end the command. */
  private Exit worst = Exit.SUCCESS;

  public TestRun(RunOptions options, boolean measuresCoverage, Stdio stdio, Reporter reporter) {
    this.options = options;
    this.stdio = stdio;
    this.reporter = reporter;
    coverage = measuresCoverage ? new Coverage() : null;
  }

  /** The script is found beside the file of cases, unless it is given. */
  public void run(String file, @Nullable String script) {
    try {
      run(CaseFile.read(file, script, options.encoding, stdio, json));
    } catch (CommandError | CompileError fault) {
      worst = worst.worst(reporter.report(fault));
      if (worst == Exit.SUCCESS) {
        throw fault;
      }
      failed++;
      report.add(
          file,
          new JUnitReport.Entry(
              "loading",
              0,
              (fault instanceof CommandError error ? error.subject() + ": " : "")
                  + fault.getMessage()));
    }
  }

  private void run(CaseFile cases) {
    if (cases.cases().isEmpty()) {
      throw new CommandError(Exit.SCRIPT_ERROR, cases.file(), "the file has no case");
    }
    ScriptFiles files = options.files(stdio, reporter);
    Tiering tiering = options.tier.tiering(options.budget);
    if (coverage != null) {
      files.markStatements();
      tiering = StackTier.observedBy(coverage);
    }
    options.file = cases.script();
    LoadedProgram program = Loader.load(files.load(cases.script(), options.language), tiering);
    Setup setup = new Setup(options, tiering, files);
    for (Case each : cases.cases()) {
      long start = System.nanoTime();
      List<String> faults = faultsOf(each, setup, program);
      String failure = faults.isEmpty() ? null : String.join("\n", faults).stripTrailing();
      report.add(
          cases.file(),
          new JUnitReport.Entry(each.name(), (System.nanoTime() - start) / 1e9, failure));
      if (failure == null) {
        passed++;
      } else {
        failed++;
        stdio
            .out()
            .write(
                Reporter.harmless(
                    "FAIL "
                        + cases.file()
                        + ":"
                        + each.line()
                        + ": "
                        + each.name()
                        + "\n"
                        + failure.indent(2)));
      }
    }
  }

  /** What is wrong with a case; nothing if it passes. */
  private List<String> faultsOf(Case expected, Setup setup, LoadedProgram program) {
    StringBuilder printed = new StringBuilder();
    ScriptInstance instance = setup.newInstance(program, printed::append);
    List<String> faults = new ArrayList<>();
    try {
      for (Map.Entry<String, String> input : expected.inputs().entrySet()) {
        instance.setVariableToJson(input.getKey(), Str.of(input.getValue()));
      }
    } catch (JsonException | IllegalArgumentException | Failure refused) {
      return List.of("the script cannot be given these inputs: " + refused.getMessage());
    }
    try {
      if (coverage != null) {
        coverage.beginRun();
      }
      checkResult(expected, instance, instance.run(), faults);
    } catch (Failure failure) {
      if (expected.error() == null
          || !program.language().messageOf(failure).contains(expected.error())) {
        faults.add(
            (expected.error() == null
                    ? "the script failed:"
                    : "expected an error with \"" + expected.error() + "\", but got:")
                + "\n"
                + reporter.textOf(failure, program.language()).stripTrailing());
      }
    }
    if (expected.output() != null) {
      json.differences(Str.of(expected.output()), Str.of(printed.toString()), false)
          .forEach(line -> faults.add(line.replaceFirst("^result", "output")));
    }
    if (!faults.isEmpty() && expected.output() == null && !printed.isEmpty()) {
      faults.add(
          "it printed:\n"
              + Failure.shortened(printed.toString(), Failure.MAX_MESSAGE_LENGTH).indent(2));
    }
    return faults;
  }

  private void checkResult(
      Case expected, ScriptInstance instance, Object result, List<String> faults) {
    if (expected.error() == null && expected.result() == null) {
      return;
    }
    try {
      String text = instance.inspect(run -> JsonValues.write(run, instance.language(), result));
      if (expected.result() == null) {
        faults.add(
            "expected an error with \""
                + expected.error()
                + "\", but got the result "
                + Failure.shortened(text, 200));
      } else {
        faults.addAll(
            json.differences(
                expected.result(),
                json.read(text),
                instance.program().numbers() == NumberMode.BINARY));
      }
    } catch (JsonException noData) {
      faults.add(noData.reason());
    }
  }

  /** Prints the totals and writes the reports that have a file. */
  public Exit finish(boolean listsCoverage, @Nullable String junitFile, @Nullable String lcovFile) {
    if (coverage != null && listsCoverage) {
      stdio.out().write(coverage.describe(reporter));
    }
    if (coverage != null && lcovFile != null) {
      FileAccess.write(lcovFile, coverage.lcov().getBytes(StandardCharsets.UTF_8));
    }
    if (junitFile != null) {
      FileAccess.write(junitFile, report.xml().getBytes(StandardCharsets.UTF_8));
    }
    stdio.out().write(passed + " passed, " + failed + " failed\n");
    return worst.worst(failed > 0 || passed == 0 ? Exit.SCRIPT_ERROR : Exit.SUCCESS);
  }
}
