package dev.pbc.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.LineInput;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.observe.Sampler;
import dev.pbc.cli.observe.Samples;
import dev.pbc.cli.observe.Tracer;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.error.Failure;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;

/** The {@code run} command. */
public final class Runner {
  private final RunOptions options;
  private final Stdio stdio;
  private final Reporter reporter;

  public Runner(RunOptions options, Stdio stdio, Reporter reporter) {
    this.options = options;
    this.stdio = stdio;
    this.reporter = reporter;
  }

  public Exit run() {
    Sampler sampler = options.profiles ? new Sampler() : null;
    Tiering tiering = options.tier.tiering(options.budget);
    if (options.traces || sampler != null) {
      tiering = sampler != null ? sampler.tiering() : Tracer.tiering(stdio);
    }
    ScriptFiles files = options.files(stdio, reporter);
    LoadedProgram program = Loader.load(Setup.program(options, files, reporter), tiering);
    ScriptInstance instance = new Setup(options, tiering, files).newInstance(program, console());
    return sampler != null ? profile(instance, sampler) : execute(instance);
  }

  private Console console() {
    return new StandardConsole(stdio, new LineInput(stdio.in()), options.budget);
  }

  private Exit profile(ScriptInstance instance, Sampler sampler) {
    Exit exit;
    Samples samples = sampler.start();
    try {
      exit = execute(instance);
    } finally {
      sampler.stop();
    }
    stdio.tell(samples.describe(reporter));
    if (options.stacksFile != null) {
      FileAccess.write(options.stacksFile, samples.collapsed().getBytes(UTF_8));
    }
    return exit;
  }

  private Exit execute(ScriptInstance instance) {
    Exit exit = Exit.SUCCESS;
    try {
      if (options.printsJson || options.printsVariables) {
        ResultPrinter.runAndPrint(instance, options, stdio.out());
      } else {
        instance.run();
      }
    } catch (Failure failure) {
      exit = reporter.report(failure, instance.language());
    }
    if (options.printsStats) {
      stdio.tell(stats(instance.stepsUsed(), instance.bytesUsed(), instance.peakHeld()));
    }
    return exit;
  }

  /** What {@code --stats} prints. */
  public static String stats(long steps, long bytes, long held) {
    return "steps: " + steps + "\nbytes: " + bytes + "\nheld: " + held + "\n";
  }
}
