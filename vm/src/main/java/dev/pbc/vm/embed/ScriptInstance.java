package dev.pbc.vm.embed;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.json.JsonReader;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.HeapValue;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One script's variables, limits and imports, on a machine of its own. Only {@link #cancel} may be
 * called while another thread is using it.
 *
 * <p>Any method that runs code or copies a value may throw a {@link Failure}. The Java values that
 * it takes and gives are null, booleans, numbers, strings, lists, maps, and whatever the {@link
 * Adapter} adds.
 */
public final class ScriptInstance implements HeapValue {
  final SandboxBoundary boundary;
  private final Adapter adapter;
  private final Environment first;
  private Environment environment;
  private @Nullable Imports imports;
  private boolean keepsObjects;

  public ScriptInstance(LoadedProgram program, Budget budget, Console console, Adapter adapter) {
    this.first = new Environment(program);
    this.environment = first;
    this.adapter = adapter;
    this.boundary = new SandboxBoundary(budget, console, this);
    boundary.machine.useNumbers(program.numbers());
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

  /** Defines {@code import}. The importer knows the instance's own script by {@code key}. */
  public void setImporter(Importer importer, String key) {
    requireIdle("set the import loader");
    imports = new Imports(boundary, importer, key, first.program());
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
    requireIdle("set a variable");
    requireDefinable(name);
    Object scalar = FromJava.scalar(object, first.numbers());
    String global = language().variableGlobal(name);
    environment.define(
        global, scalar != null ? scalar : copyIn(object, HostNames.isSet(environment, global)));
  }

  /**
   * Sets a variable to the value of a JSON text.
   *
   * @throws JsonException if the text is not valid
   * @throws IllegalArgumentException if the language reserves the name
   */
  public void setVariableToJson(String name, Str json) {
    requireIdle("set a variable");
    requireDefinable(name);
    String global = language().variableGlobal(name);
    Supplier<Object> read =
        new Supplier<>() {
          @Override
          public Object get() {
            return JsonReader.read(boundary.machine, language(), environment, json);
          }
        };
    environment.define(global, boundary.copyIn(read, HostNames.isSet(environment, global)));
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
  // when the
  // JVM loads a class faster than it links a lambda.
  private Object copyIn(@Nullable Object object, boolean replaces) {
    return boundary.copyIn(
        new Supplier<>() {
          @Override
          public Object get() {
            return copyFromJava(object);
          }
        },
        replaces);
  }

  public void setFunction(String name, HostCode code) {
    requireIdle("define a function");
    requireDefinable(name);
    environment.define(language().functionGlobal(name), newFunction(name, code));
  }

  private void requireDefinable(String name) {
    if (language().isReserved(name)) {
      throw new IllegalArgumentException(
          "the name '" + name + "' is reserved in " + language().id());
    }
  }

  /** Creates a script function whose body is the host's code. */
  public Callable newFunction(String name, HostCode code) {
    return NativeFunction.variadic(name, 0, new HostBody(name, code, this));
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

  /** As {@link #run(Environment)}, but copies the result to Java, as part of the run. */
  public @Nullable Object evaluate(Environment line) {
    requireIdle("run the script");
    return boundary.run(() -> copyToJava(boundary.machine.runTopLevel(line)));
  }

  /** Calls a function with Java values. From inside a host function, it is part of that run. */
  public @Nullable Object call(Callable function, @Nullable Object[] arguments) {
    return boundary.run(() -> invoke(function, arguments));
  }

  public @Nullable Object call(HeldFunction function, @Nullable Object[] arguments) {
    return boundary.run(() -> invoke(function.use(), arguments));
  }

  private @Nullable Object invoke(Callable function, @Nullable Object[] arguments) {
    Object[] values = new Object[arguments.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = copyFromJava(arguments[index]);
    }
    return copyToJava(boundary.machine.callFrom(environment, function, values));
  }

  /** Prepares a function for the host to keep. */
  public HeldFunction hold(Callable function) {
    return new HeldFunction(function, boundary);
  }

  /** Copies a script value to Java, within a budget of its own. */
  public @Nullable Object toJava(Object value) {
    return boundary.copyOut(() -> copyToJava(value));
  }

  /** Copies several script values to Java, within one budget. */
  public Map<String, @Nullable Object> toJava(Map<String, Object> values) {
    return boundary.copyOut(
        () -> {
          Map<String, @Nullable Object> copies = new LinkedHashMap<>();
          values.forEach((name, value) -> copies.put(name, copyToJava(value)));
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
              copies.put(value.getKey(), copyToJava(value.getValue()));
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

  @Nullable Object copyToJava(Object value) {
    return ToJava.convert(boundary.machine, language(), adapter, keepsObjects, value);
  }

  Object copyFromJava(@Nullable Object object) {
    return FromJava.convert(boundary.machine, environment, adapter, object);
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
