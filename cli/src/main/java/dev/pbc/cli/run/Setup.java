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
import dev.pbc.vm.embed.HostPrelude;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.host.Adapter;
import dev.pbc.vm.host.Conversions;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Prelude;
import dev.pbc.vm.machine.Tiering;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a script what the command line promises it: arguments, variables, imports and limits. */
public final class Setup {
  public static final String ARGUMENTS = "args";
  public static final String IMPORT = "import";

  /** The longest JSON text of a variable that is read again for each of many runs. */
  private static final int MAX_COPIED_LENGTH = 1_000;

  private final RunOptions options;
  private final FileImporter importer;
  private Map<String, JsonInput> variables;
  private ScriptInstance.Settings settings;
  private boolean givesImport = true;
  private boolean givesArguments = true;

  public Setup(RunOptions options, Tiering tiering, ScriptFiles files) {
    this.options = options;
    variables = options.variables;
    settings = settingsWith(null);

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

  private ScriptInstance.Settings settingsWith(@Nullable Prelude prelude) {
    return new ScriptInstance.Settings(options.budget, Adapter.NONE, Conversions.BUILT_IN, prelude);
  }

  /**
   * Makes {@link #newInstance} cheap for one program, and lets any thread call it. What the program
   * does not mention is left out. A large variable becomes a constant, which all runs share.
   *
   * @throws CommandError if a variable is not valid
   */
  public void prepareForManyRuns(LoadedProgram program) {
    ScriptInstance sample = newInstance(program, Console.NONE);
    Map<String, JsonInput> copied = new LinkedHashMap<>();
    Map<String, @Nullable Object> shared = new LinkedHashMap<>();
    options.variables.forEach(
        (name, json) -> {
          if (json.text().length() > MAX_COPIED_LENGTH) {
            shared.put(
                name, sample.toJava(Objects.requireNonNull(sample.variable(name)), Set.of()));
          } else {
            copied.put(name, json);
          }
        });
    variables = copied;
    if (!shared.isEmpty()) {
      settings =
          settingsWith(new HostPrelude(Map.of(), shared, Conversions.BUILT_IN, Adapter.NONE));
    }
    givesImport = ScriptInstance.mayImport(program);
    givesArguments =
        mentions(program.bytecode(), program.language().variableGlobal(ARGUMENTS))
            && !shared.containsKey(ARGUMENTS);
    importer.rememberPaths();
  }

  /** Creates an instance in which the program has not run yet. */
  public ScriptInstance newInstance(LoadedProgram program, Console console) {
    ScriptInstance instance = ScriptInstance.create(program, settings, console);
    if (givesImport) {
      instance.setImporter(importer, importer.mainKey());
    }
    if (givesArguments) {
      instance.setVariable(ARGUMENTS, options.arguments);
    }
    for (Map.Entry<String, JsonInput> variable : variables.entrySet()) {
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
