package dev.pbc.cli.run;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.script.Reporter;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Position;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import java.util.Map;
import java.util.Objects;

/** Gives a script what the command line promises it: arguments, variables, imports and limits. */
public final class Setup {
  public static final String ARGUMENTS = "args";
  public static final String IMPORT = "import";

  private final RunOptions options;

  private final FileImporter importer;

  public Setup(RunOptions options, Tiering tiering, ScriptFiles files) {
    this.options = options;

    this.importer = new FileImporter(options.file, options.confined, files, tiering);
  }

  /** Reads or compiles the main script, and warns of options that were given to it by mistake. */
  public static Program program(RunOptions options, ScriptFiles files, Reporter reporter) {
    Program program =
        options.file != null
            ? files.load(options.file, options.language)
            : files.loadCode(options.code, options.language);
    if (!options.arguments.isEmpty()) {
      warnOfMisplacedOptions(options, program, reporter);
    }
    return program;
  }

  private static void warnOfMisplacedOptions(
      RunOptions options, Program program, Reporter reporter) {
    LanguageRuntime language = Objects.requireNonNull(Languages.byId(program.language()));
    String variable = language.variableGlobal(ARGUMENTS);
    if (options.isOption == null || mentions(program, variable)) {
      return;
    }
    for (String word : options.arguments) {
      // Looking an option up may load the option parser, which is slow, so it is done last.
      if (word.startsWith("-") && options.isOption.test(word)) {
        String message =
            "'" + word + "' has no effect: it goes to the script, which never uses " + variable;
        String hint =
            "options of pbc come before "
                + (options.file != null ? "the file" : "the script's arguments");
        reporter.warn(new Diagnostic(Position.unknown("pbc"), message, hint));
      }
    }
  }

  private static boolean mentions(Program program, String variable) {
    for (FunctionDefinition function : program.functions()) {
      for (FunctionDefinition.Slot local : function.locals()) {
        if (local.name().equals(variable)) {
          return true;
        }
      }
    }
    return program.globals().contains(variable);
  }

  /** Creates an instance in which the program has not run yet. */
  public ScriptInstance newInstance(LoadedProgram program, Console console) {
    ScriptInstance instance = ScriptInstance.create(program, options.budget, console);
    instance.setImporter(importer, importer.mainKey());
    instance.setVariable(ARGUMENTS, options.arguments);
    for (Map.Entry<String, JsonInput> variable : options.variables.entrySet()) {
      try {
        variable.getValue().defineIn(instance, variable.getKey());
      } catch (IllegalArgumentException refused) {
        throw CommandError.usage("--var " + variable.getKey() + ": " + refused.getMessage());
      }
    }
    if (options.seed != null) {
      instance.machine().seedRandom(options.seed);
    }
    return instance;
  }
}
