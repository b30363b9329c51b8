package dev.pbc.vm.embed;

import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prelude;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The scripts that a script instance has imported. Each runs once, on the instance's machine. */
final class Imports implements HeapValue {
  static final String NAME = "import";

  /** Asking the importer is slow, even if the script turns out to be loaded already. */
  private static final int STEPS_PER_LOOKUP = 100;

  /** No file system takes a longer path, and the host's loader should not get a vast one. */
  private static final int MAX_PATH_LENGTH = 4_096;

  private final SandboxBoundary boundary;
  private final Importer importer;
  private final @Nullable Prelude prelude;
  private final Map<String, Environment> finished = new HashMap<>();

  /**
   * The names, by key, of the scripts whose top level is still running, outermost first. They are
   * used to report an import cycle.
   */
  private final Map<String, String> running = new LinkedHashMap<>();

  /**
   * The scripts of one run that have begun and not finished. One that has failed stays here,
   * because a function of it may still be running, and that would hide its variables from a count.
   */
  private final List<Environment> unfinished = new ArrayList<>();

  private int unfinishedIn;
  private long codeBytes;

  Imports(
      SandboxBoundary boundary,
      Importer importer,
      @Nullable Prelude prelude,
      String mainKey,
      LoadedProgram main) {
    this.prelude = prelude;
    this.boundary = boundary;
    this.importer = importer;
    running.put(mainKey, main.shownName());
  }

  /**
   * Defines {@code import} in an environment. Imported values are converted to the language of
   * {@code user}. At a prompt that is the first line, which is always kept.
   */
  void provide(Environment environment, Environment user, String key) {
    environment.define(
        HostNames.languageOf(environment).functionGlobal(NAME),
        NativeFunction.of1(NAME, new Body(user, key)).rejectingExtra());
  }

  /** The function {@code import} of one script. */
  final class Body implements NativeFunction.Unary {
    private final Environment user;
    private final String userKey;

    private Body(Environment user, String userKey) {
      this.user = user;
      this.userKey = userKey;
    }

    @Override
    public Object apply(Run run, Object path) {
      if (!(path instanceof Str text)) {
        throw new ScriptError("import needs a path, as a string");
      }
      if (text.length() > MAX_PATH_LENGTH) {
        throw new ScriptError("cannot import '" + text.abbreviated() + "': the path is too long");
      }
      return namesOf(require(text, userKey), user);
    }
  }

  private Environment require(Str path, String userKey) {
    Machine machine = boundary.machine;
    machine.step(STEPS_PER_LOOKUP + (long) path.length());
    machine.startClock();
    long bytesBefore = machine.bytesUsed();
    String key;
    LoadedProgram program;
    try {
      key = importer.resolve(path.toString(), userKey);
      Environment known = finished.get(key);
      boundary.afterHost();
      if (known != null) {
        return known;
      }
      refuseCycle(key);
      program = importer.load(key, machine);
    } catch (Exception thrown) {
      throw boundary.hostFailure(
          "cannot import '" + path.abbreviated() + "'", explain(thrown, path));
    }
    boundary.afterHost();
    long size = machine.bytesUsed() - bytesBefore;
    codeBytes += size;
    try {
      return run(key, program);
    } catch (Failure failed) {
      codeBytes -= size;
      throw failed;
    }
  }

  private static Exception explain(Exception thrown, Str path) {
    if (thrown instanceof CompileError refusal) {
      Diagnostic first = refusal.first();
      return new ScriptError(first.message(), refusal)
          .withOrigin(first.position())
          .withLazyHint(first::hint);
    }
    return thrown instanceof InvalidProgramException
        ? new ScriptError(
            "cannot import '" + path.abbreviated() + "': " + thrown.getMessage(), thrown)
        : thrown;
  }

  private void refuseCycle(String key) {
    if (!running.containsKey(key)) {
      return;
    }
    StringBuilder chain = new StringBuilder("import cycle: ");
    for (String name : running.values()) {
      chain.append(name).append(" -> ");
    }
    throw new ScriptError(chain.append(running.get(key)).toString());
  }

  /** A script that fails is forgotten, so importing it again runs it again. */
  private Environment run(String key, LoadedProgram program) {
    Environment environment = Environment.of(program, prelude);
    provide(environment, environment, key);
    running.put(key, program.shownName());
    if (unfinishedIn != boundary.machine.runNumber()) {
      unfinishedIn = boundary.machine.runNumber();
      unfinished.clear();
    }
    unfinished.add(environment);
    try {
      boundary.machine.runTopLevel(environment);
    } finally {
      running.remove(key);
    }
    unfinished.remove(unfinished.lastIndexOf(environment));
    finished.put(key, environment);
    return environment;
  }

  /** Lets go of the imported scripts. Importing one again runs it again. */
  void forget() {
    finished.clear();
    unfinished.clear();
    codeBytes = 0;
  }

  private Object namesOf(Environment imported, Environment user) {
    Machine machine = boundary.machine;
    machine.step(imported.globals.length);
    Map<String, Object> names = HostNames.all(imported);
    Object[] keys = new Object[names.size()];
    Object[] values = new Object[names.size()];
    int count = 0;
    for (Map.Entry<String, Object> name : names.entrySet()) {
      keys[count] = Str.of(machine, name.getKey());
      values[count++] = ToLanguage.convert(machine, imported, user, name.getValue());
    }
    return HostNames.languageOf(user).makeMap(machine, keys, values);
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(codeBytes);
    visitor.references(finished.values().toArray());
    visitor.references(
        unfinishedIn == boundary.machine.runNumber() ? unfinished.toArray() : new Object[0]);
  }
}
