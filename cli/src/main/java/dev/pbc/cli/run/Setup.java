package dev.pbc.cli.run;

import dev.pbc.cli.io.CommandError;
import dev.pbc.cli.script.ScriptFiles;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.vm.host.Adapter;
import dev.pbc.vm.host.Realm;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  /** Reads or compiles the main script. */
  public static Program program(RunOptions options, ScriptFiles files) {
    return options.file != null
        ? files.load(options.file, options.language)
        : files.loadCode(options.code, options.language);
  }

  /** A realm in which the program has yet to run. */
  public Realm newRealm(LoadedProgram program, Console console) {
    Realm realm = new Realm(program, options.budget, console, Adapter.NONE);
    realm.setImporter(importer, importer.mainKey());
    realm.setVariable(ARGUMENTS, options.arguments);
    for (Map.Entry<String, @Nullable Object> variable : options.variables.entrySet()) {
      try {
        realm.setVariable(variable.getKey(), variable.getValue());
      } catch (IllegalArgumentException refused) {
        throw CommandError.usage("--var " + variable.getKey() + ": " + refused.getMessage());
      }
    }
    if (options.seed != null) {
      realm.machine().seedRandom(options.seed);
    }
    return realm;
  }
}
