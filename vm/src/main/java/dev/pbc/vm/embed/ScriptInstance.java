package dev.pbc.vm.embed;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.json.JsonReader;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.HeapWalk;
import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.host.Adapter;
import dev.pbc.vm.host.Conversions;
import dev.pbc.vm.host.FromJava;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prelude;
import dev.pbc.vm.ops.PinStack;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One script's variables, limits and imports, on a machine of its own. Only {@link #cancel} may be
 * called while another thread is using it.
 *
 * <p>Any method that runs code or copies a value may throw a {@link Failure}. The Java values that
 * it takes and gives are those of {@link FromJava} and {@link ToJava}.
 */
public final class ScriptInstance implements HeapValue {
  /** What any number of instances may have in common. */
  public record Settings(
      Budget budget, Adapter adapter, Conversions conversions, @Nullable Prelude prelude) {}

  /** What stands for the instance in the host's API, if anything. */
  public @Nullable Object owner;

  final SandboxBoundary boundary;
  private final Settings settings;
  private final Environment first;
  private Environment environment;
  private @Nullable Imports imports;
  private boolean keepsObjects;

  /** The one that was used last. Nearly always the next value is for the same script. */
  private @Nullable FromJava fromJava;

  private ScriptInstance(SandboxBoundary boundary, Environment first, Settings settings) {
    this.boundary = boundary;
    this.first = first;
    this.environment = first;
    this.settings = settings;
  }

  public static ScriptInstance create(LoadedProgram program, Budget budget, Console console) {
    return create(program, new Settings(budget, Adapter.NONE, Conversions.BUILT_IN, null), console);
  }

  /**
   * For a small rule this is much of a run's time. So each part is made before the object that
   * holds it, which lets HotSpot store it there without the collector's write barrier.
   */
  public static ScriptInstance create(LoadedProgram program, Settings settings, Console console) {
    PinStack pins = new PinStack();
    Machine machine = new Machine(settings.budget, console, pins);
    machine.useNumbers(program.numbers());
    RetainedSize retained = new RetainedSize();
    SandboxBoundary boundary = new SandboxBoundary(machine, retained, settings.budget);
    Environment first = Environment.of(program, settings.prelude);
    ScriptInstance instance = new ScriptInstance(boundary, first, settings);
    machine.embedder = instance;
    return instance;
  }

  /** The instance that a run belongs to. */
  public static ScriptInstance on(Run run) {
    return (ScriptInstance) Objects.requireNonNull(((Machine) run).embedder);
  }

  /** For seeding the machine or changing its console. Run script code through the instance. */
  public Machine machine() {
    return boundary.machine;
  }

  /** The program that {@link #run} runs. */
  public LoadedProgram program() {
    return environment.program();
  }

  public LanguageRuntime language() {
    return HostNames.languageOf(environment);
  }

  public void setBudget(Budget budget) {
    requireIdle("change the limits");
    boundary.setBudget(budget);
  }

  /** Whether a program can get at {@code import}, by its name or through a later fragment. */
  public static boolean mayImport(LoadedProgram program) {
    return program.globals().isOpen()
        || program.globals().slotOf(importGlobal(program.language())) >= 0
        || program.bytecode().constants().contains(Imports.NAME);
  }

  public static String importGlobal(LanguageRuntime language) {
    return language.functionGlobal(Imports.NAME);
  }

  /** Defines {@code import}. The importer knows the instance's own script by {@code key}. */
  public void setImporter(Importer importer, String key) {
    requireIdle("set the import loader");
    imports = new Imports(boundary, importer, settings.prelude, key, first.program());
    imports.provide(environment, first, key);
  }

  /**
   * Moves on to the next program from {@code Loader.loadInteractive}, which must have the same
   * number mode. The variables stay.
   */
  public void continueWith(LoadedProgram next) {
    requireIdle("run another script");
    environment = environment.followedBy(next);
  }

  /** The environment of the current program. At a prompt, each line is a program. */
  public Environment line() {
    return environment;
  }

  /**
   * Sets a variable to a copy of a Java value.
   *
   * @throws IllegalArgumentException if scripts cannot have such a value
   */
  public void setVariable(String name, @Nullable Object object) {
    define(name, object, false);
  }

  /**
   * Sets a variable to a view of a Java value.
   *
   * @throws IllegalArgumentException if scripts cannot have such a value
   */
  public void viewVariable(String name, @Nullable Object object) {
    define(name, object, true);
  }

  private void define(String name, @Nullable Object object, boolean inPlace) {
    requireIdle("set a variable");
    int slot = environment.program().globals().slotOfLiteral(name);
    if (slot >= 0) {
      Object value = convertIn(name, object, inPlace, environment.isSet(slot));
      environment.globals[slot] = value;
    } else {
      requireDefinable(name);
      String global = language().variableGlobal(name);
      environment.define(
          global, convertIn(name, object, inPlace, HostNames.isSet(environment, global)));
    }
  }

  private Object convertIn(
      String name, @Nullable Object object, boolean inPlace, boolean replaces) {
    Object value = FromJava.scalar(object, boundary.machine.numbers());
    if (value == null && inPlace) {
      value = fromJava(environment).viewAtOnce(name, Objects.requireNonNull(object));
    }
    return value != null ? value : copyIn(name, object, inPlace, replaces);
  }

  /**
   * Sets a variable to the value of a JSON text.
   *
   * @throws JsonException if the text is not valid
   * @throws IllegalArgumentException if the language reserves the name
   */
  public void setVariableToJson(String name, Str json) {
    setVariableToResultOf(
        name,
        new Supplier<>() {
          @Override
          public Object get() {
            return JsonReader.read(boundary.machine, language(), environment, json);
          }
        });
  }

  /**
   * Sets a variable to a script value that is made on the {@link #machine}, within the memory
   * limit.
   *
   * @throws IllegalArgumentException if the language reserves the name
   */
  public void setVariableToResultOf(String name, Supplier<Object> maker) {
    requireIdle("set a variable");
    requireDefinable(name);
    String global = language().variableGlobal(name);
    environment.define(global, boundary.copyIn(maker, HostNames.isSet(environment, global)));
  }

  /** Unsets the variable or function that {@link #variable} would return for a name. */
  public void unsetVariable(String name) {
    requireIdle("unset a variable");
    String variable = language().variableGlobal(name);
    environment.undefine(
        HostNames.isSet(environment, variable) ? variable : language().functionGlobal(name));
    boundary.retained.invalidate();
  }

  // This method and two others use anonymous classes, because the command calls them at start-up,
  // when the JVM loads a class faster than it links a lambda.
  private Object copyIn(String name, @Nullable Object object, boolean inPlace, boolean replaces) {
    return boundary.copyIn(
        new Supplier<>() {
          @Override
          public Object get() {
            FromJava from = fromJava(environment);
            return inPlace ? from.view(name, object) : from.copy(name, object);
          }
        },
        replaces);
  }

  public void setFunction(String name, HostCode code) {
    requireIdle("define a function");
    requireDefinable(name);
    environment.define(language().functionGlobal(name), HostBody.function(name, code));
  }

  private void requireDefinable(String name) {
    if (language().isReserved(name)) {
      throw new IllegalArgumentException(
          "the name '" + name + "' is reserved in " + language().id());
    }
  }

  /** The script value of a variable, or else of a function; null if there is neither. */
  public @Nullable Object variable(String name) {
    requireIdle("read a variable");
    return HostNames.variable(environment, name);
  }

  /** The script values of the top-level names, without builtins and the host's functions. */
  public Map<String, Object> variables() {
    requireIdle("read the variables");
    return HostNames.all(environment);
  }

  /** The function of that name, or null. */
  public @Nullable Callable function(String name) {
    Object value = HostNames.function(environment, name);
    return value instanceof Callable function ? function : null;
  }

  /** Runs the top level, and returns the script value of its last statement. */
  public Object run() {
    return run(environment);
  }

  /** Runs the current line, or an earlier one that {@link Environment#isKeptByLaterLines}. */
  public Object run(Environment line) {
    requireIdle("run the script");
    return boundary.run(
        new Supplier<>() {
          @Override
          public Object get() {
            return boundary.machine.runTopLevel(line);
          }
        });
  }

  /**
   * As {@link #run(Environment)}, but copies the result to Java, as part of the run.
   *
   * @param kept see {@link ToJava}; likewise below
   */
  public @Nullable Object evaluate(Environment line, Set<Class<?>> kept) {
    requireIdle("run the script");
    return boundary.run(() -> copyToJava(line, boundary.machine.runTopLevel(line), kept));
  }

  /** Calls a function with Java values. From inside a host function, it is part of that run. */
  public @Nullable Object call(
      Callable function, @Nullable Object[] arguments, Set<Class<?>> kept) {
    return boundary.run(() -> invoke(environment, function, arguments, kept));
  }

  public @Nullable Object call(
      HeldFunction function, @Nullable Object[] arguments, Set<Class<?>> kept) {
    return boundary.run(() -> invoke(homeOf(function), function.use(), arguments, kept));
  }

  private @Nullable Object invoke(
      Environment script, Callable function, @Nullable Object[] arguments, Set<Class<?>> kept) {
    Machine machine = boundary.machine;
    // A host function of one script may call a function of another, which has another mode.
    NumberMode outerNumbers = machine.numbers();
    machine.useNumbers(script.numbers());
    try {
      Object[] values = new Object[arguments.length];
      for (int index = 0; index < values.length; index++) {
        Object scalar = FromJava.scalar(arguments[index], script.numbers());
        values[index] =
            scalar != null ? scalar : fromJava(script).copy("argument", arguments[index]);
      }
      return copyToJava(script, machine.callFrom(script, function, values), kept);
    } finally {
      machine.useNumbers(outerNumbers);
    }
  }

  /**
   * Prepares a function for the host to keep. It comes from the given script, or else from this.
   */
  public HeldFunction hold(Callable function, @Nullable Namespace script) {
    boolean isForeign = script instanceof Environment other && !ToLanguage.areAlike(other, first);
    return new HeldFunction(function, isForeign ? (Environment) script : null, boundary);
  }

  /** The value that a script gets if the host hands it a function that it has kept. */
  public Object release(HeldFunction function, Namespace script) {
    return ToLanguage.convert(
        boundary.machine, homeOf(function), (Environment) script, function.use());
  }

  private Environment homeOf(HeldFunction function) {
    return Objects.requireNonNullElse(function.home, environment);
  }

  /** Copies a script value to Java, within a budget of its own. */
  public @Nullable Object toJava(Object value, Set<Class<?>> kept) {
    return boundary.copyOut(() -> copyToJava(environment, value, kept));
  }

  /** Copies several script values to Java, within one budget. */
  public Map<String, @Nullable Object> toJava(Map<String, Object> values) {
    return boundary.copyOut(
        () -> {
          Map<String, @Nullable Object> copies = new LinkedHashMap<>();
          values.forEach(
              (name, value) -> copies.put(name, copyToJava(environment, value, Set.of())));
          return copies;
        });
  }

  /**
   * Like {@link #toJava(Map)}, but leaves out each value that cannot be copied, or that does not
   * fit in what is left of the budget.
   */
  public Map<String, @Nullable Object> toJavaWherePossible(Map<String, Object> values) {
    return boundary.copyOut(
        () -> {
          Map<String, @Nullable Object> copies = new LinkedHashMap<>();
          for (Map.Entry<String, Object> value : values.entrySet()) {
            long before = boundary.machine.bytesUsed();
            try {
              copies.put(value.getKey(), copyToJava(environment, value.getValue(), Set.of()));
            } catch (Failure cannotLeave) {
              boundary.machine.refundTo(before);
            }
          }
          return copies;
        });
  }

  /** From now on objects leave as {@link ObjectCopy}, through which their methods can be called. */
  public void keepObjects() {
    keepsObjects = true;
  }

  /** Does work that reads values and runs no script code, within one budget of its own. */
  public <T> T inspect(Function<Run, T> work) {
    return boundary.copyOut(() -> work.apply(boundary.machine));
  }

  @Nullable Object copyToJava(Environment script, Object value, Set<Class<?>> kept) {
    if (value instanceof Boolean || value instanceof Number) {
      return value;
    }
    return value == Nil.NIL
        ? null
        : new ToJava(boundary.machine, script, settings.adapter, keepsObjects, kept).copy(value);
  }

  FromJava fromJava(Environment script) {
    FromJava last = fromJava;
    if (last == null || !last.isFor(script)) {
      LanguageRuntime language = HostNames.languageOf(script);
      last =
          new FromJava(boundary.machine, language, script, settings.conversions, settings.adapter);
      fromJava = last;
    }
    return last;
  }

  /** The message with which to report a failure that ended a run. */
  public String messageOf(Failure failure) {
    return language().messageOf(failure);
  }

  /** Stops the run or call in progress; if there is none, the next one. */
  public void cancel() {
    boundary.cancel();
  }

  /** Withdraws a cancellation that came when nothing was running. */
  public void forgetCancel() {
    boundary.forgetCancel();
  }

  /** The steps of the last run or call, whether it ended well or not. */
  public long stepsUsed() {
    return boundary.stepsUsed();
  }

  /** The bytes that the last run or call allocated, and those that the instance held before it. */
  public long bytesUsed() {
    return boundary.bytesUsed();
  }

  /** See {@link SandboxBoundary#peakHeld}. */
  public long peakHeld() {
    return boundary.peakHeld();
  }

  /** Counts what it holds between runs. */
  long count() {
    HeapWalk walk = new HeapWalk(boundary.machine, true);
    walk.reference(this);
    return walk.finish();
  }

  /** Drops the script's values after a run has filled the Java heap. It allocates nothing. */
  void releaseMemory() {
    boundary.machine.clearCrashedScript();
    environment.clear();
    if (imports != null) {
      imports.forget();
    }
  }

  /** Refuses an action during a run, because a top level may be keeping globals in JVM locals. */
  private void requireIdle(String action) {
    if (boundary.isOccupied()) {
      throw new IllegalStateException("cannot " + action + " while the context is running");
    }
  }

  @Override
  public void report(Visitor visitor) {
    visitor.reference(environment);
    visitor.reference(imports);
  }
}
