package dev.pbc.cli.command;

import dev.pbc.cli.batch.Batch;
import dev.pbc.cli.batch.BatchOptions;
import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.FileAccess;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.run.RunOptions;
import dev.pbc.cli.run.Runner;
import dev.pbc.cli.run.TierChoice;
import dev.pbc.cli.run.VariableDefinitions;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.cli.script.Shebang;
import java.io.File;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    customSynopsis = {
      "pbc run [OPTIONS] FILE [ARGS...]",
      "       pbc run [OPTIONS] -e CODE [ARGS...]",
      "       pbc run [OPTIONS] --each RECORDS FILE [ARGS...]"
    },
    description = "Runs a script or a .pbc file.")
final class RunCommand implements Subcommand {
  @Mixin final ScriptChoice choice = new ScriptChoice();

  @Option(names = "--json", description = "Print the value of the last statement as JSON.")
  boolean json;

  @Option(names = "--vars", description = "Print the top-level variables at the end.")
  boolean variables;

  @Mixin final EachOptions each = new EachOptions();
  @Mixin final ScriptOptions script = new ScriptOptions();
  @Mixin final TierOption tiering = new TierOption();

  @Option(names = "--stats", description = "Print the steps and bytes that the run used.")
  boolean stats;

  @Option(names = "--profile", description = "List the hottest functions and lines.")
  boolean profile;

  @Option(
      names = "--profile-stacks",
      paramLabel = "FILE",
      description = "Profile, and write collapsed stacks for flame graph tools.")
  @Nullable File stacks;

  @Option(names = "--trace", description = "Print each instruction with the operand stack.")
  boolean trace;

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    boolean profiles = profile || stacks != null;
    if (trace && profiles) {
      throw CommandError.usage("--trace and --profile cannot be used together");
    } else if ((trace || profiles) && tiering.tier == TierChoice.JVM) {
      throw CommandError.usage("--trace and --profile watch the interpreter: drop --tier=jvm");
    }
    BatchOptions batch = each.toOptions();
    if (batch != null) {
      refuseWithEach(batch, profiles);
    }
    RunOptions options = choice.toOptions(script, stdio);
    options.tier = tiering.tier;
    options.printsJson = json;
    options.printsVariables = variables;
    options.printsStats = stats;
    options.traces = trace;
    options.profiles = profiles;
    if (stacks != null) {
      options.stacksFile = stacks.getPath();
      refuseOverwrite(options.stacksFile);
    }
    return batch != null
        ? Batch.run(options, batch, stdio, reporter)
        : new Runner(options, stdio, reporter).run();
  }

  private void refuseWithEach(BatchOptions batch, boolean profiles) {
    if (variables || trace || profiles) {
      throw CommandError.usage("--vars, --trace and --profile cannot be used with --each");
    }
    boolean readsInput = FileAccess.STANDARD_STREAM.equals(choice.file());
    for (String definition : script.variables) {
      readsInput |= definition.endsWith("=@-");
      if (VariableDefinitions.nameIn(definition).equals(BatchOptions.VARIABLE)) {
        throw CommandError.usage("--var cannot set 'record', which --each sets");
      }
    }
    if (readsInput && batch.file().equals(FileAccess.STANDARD_STREAM)) {
      throw CommandError.usage("standard input can be read only once");
    }
  }

  /** If a user forgets the option's value, the script's name must not be taken for it. */
  private void refuseOverwrite(String output) {
    String file = choice.file();
    if (ScriptFiles.isScript(output)
        || Shebang.isIn(output)
        || (file != null && FileAccess.isSameFile(file, output))) {
      throw new CommandError(Exit.USAGE, output, "will not write a profile under a script's name");
    }
  }
}
