package dev.pbc;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Callable;
import dev.pbc.vm.embed.HeldFunction;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.Environment;
import java.io.Reader;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The variables, limits and output with which a {@link Script} runs. Contexts are cheap, share
 * nothing, and need no closing: make one for each run, or keep one to call its functions later.
 *
 * <p>A context is for one thread at a time; only {@link #cancel} may be called from another. While
 * it runs, a {@link HostFunction} may call the script's functions, but reading or setting
 * variables, changing the limits or running again throws an {@link IllegalStateException}.
 *
 * <p>Names are written the same in every language: MiniPHP's {@code $total} is {@code "total"}. The
 * {@linkplain dev.pbc package description} says how values are converted. Whatever runs script code
 * or copies a value may throw an {@link EvaluationException} or a {@link LimitException}.
 */
public final class Context {
  static {
    // A class that is first used when the heap is full fails to initialise, and then stays
    // unusable.
    LimitException.Kind.values();
  }

  private final Script script;
  private @Nullable Streams streams;

  private final ScriptInstance instance;
  private final Environment start;

  /** The fragments that can run again as they were linked: the last, and those with functions. */
  private @Nullable Map<Script, Environment> fragments;

  Context(Script script, ScriptInstance instance) {
    this.script = script;
    this.instance = instance;
    start = instance.line();
    instance.owner = this;
  }

  /**
   * Sets a variable to a copy of a value, which counts against the memory limit from then on.
   *
   * @return this context
   * @throws IllegalArgumentException if the value cannot be passed to a script, or the language
   *     reserves the name, as Firic does those of its builtins
   */
  public Context set(String name, @Nullable Object value) {
    try {
      instance.setVariable(Objects.requireNonNull(name, "name"), value);
      return this;
    } catch (Failure failure) {
      throw translate(failure);
    }
  }

  /**
   * Sets a variable to a view of an object, which the script reads in place. Nothing is copied, so
   * a run pays only for what it reads, and the object does not count against the memory limit. To
   * the script it is an ordinary list or map, except that changing it is an error. Any number of
   * contexts may view one object at once, if its own methods may be called from several threads.
   *
   * <p>Each read sees the object as it is at that moment, so the host may change it between runs.
   * If the host changes it during a run, the script may see old values or new ones, or fail with an
   * error. The limits hold in any case.
   *
   * <p>A part that scripts cannot have, or an exception from the object, is an error only when the
   * script reads that part. The error names its path, and its cause tells the host what is wrong.
   *
   * @return this context
   * @throws IllegalArgumentException as {@link #set} does, but only for the object itself
   */
  public Context view(String name, @Nullable Object object) {
    try {
      instance.viewVariable(Objects.requireNonNull(name, "name"), object);
      return this;
    } catch (Failure failure) {
      throw translate(failure);
    }
  }

  /**
   * Gives the script a function, in place of any builtin of that name.
   *
   * @return this context
   * @throws IllegalArgumentException if the language reserves the name
   */
  public Context define(String name, HostFunction function) {
    Objects.requireNonNull(name, "name");
    instance.setFunction(
        name, ContextAdapter.codeOf(name, Objects.requireNonNull(function, "function")));
    return this;
  }

  /**
   * Sets what each run or call may use.
   *
   * @return this context
   */
  public Context limits(Limits limits) {
    instance.setBudget(limits.budget());
    return this;
  }

  /**
   * Sends what the script prints to {@code output}, which is neither flushed nor closed. Without
   * one, output is counted and dropped.
   *
   * @return this context
   */
  public Context output(Appendable output) {
    streams().output = Objects.requireNonNull(output, "output");
    return this;
  }

  /**
   * Gives Boomerang's {@code input} its lines. Without a reader, the input is empty.
   *
   * @return this context
   */
  public Context input(Reader input) {
    streams().input = Objects.requireNonNull(input, "input");
    return this;
  }

  private Streams streams() {
    if (streams == null) {
      streams = new Streams(this);
      instance.machine().setConsole(streams);
    }
    return streams;
  }

  /**
   * Makes the script's random numbers repeatable. Without a seed, each context has its own.
   *
   * @return this context
   */
  public Context seed(long seed) {
    instance.machine().seedRandom(seed);
    return this;
  }

  /**
   * Gives the script the function {@code import}, which it otherwise lacks. An imported script runs
   * once in this context, within the importer's limits, and sees none of this context's variables
   * or functions, only those of its {@link Engine}.
   *
   * @return this context
   */
  public Context imports(ImportLoader loader) {
    instance.setImporter(
        new LoaderImporter(Objects.requireNonNull(loader, "loader")), script.name());
    return this;
  }

  /**
   * Runs the script from its start. Variables keep their values from one run to the next.
   *
   * @return this context
   */
  public Context run() {
    translating(() -> instance.run(lineOf(script)));
    return this;
  }

  /** As {@link #run}, but returns the value of the script's last statement. */
  public @Nullable Object evaluate() {
    return evaluateKeeping(Set.of());
  }

  private @Nullable Object evaluateKeeping(Set<Class<?>> kept) {
    try {
      return instance.evaluate(lineOf(script), kept);
    } catch (Failure failure) {
      throw translate(failure);
    }
  }

  /**
   * As {@link #evaluate()}, but returns the value as that type.
   *
   * @throws EvaluationException also if it has another type
   */
  public <T> T evaluate(Class<T> type) {
    return JavaTypes.cast(type, evaluateAs(type, JavaTypes.classesIn(type)));
  }

  /** As {@link #evaluate(Class)}, for a generic type. */
  public <T> T evaluate(TypeOf<T> type) {
    return type.cast(evaluateAs(type.type(), type.classes()));
  }

  private Object evaluateAs(Type type, Set<Class<?>> classes) {
    return require("the script's result", evaluateKeeping(classes), type);
  }

  /**
   * Runs another fragment here, and returns the value of its last statement. It shares its
   * variables and functions with the fragments before and after it.
   *
   * @throws IllegalArgumentException unless both it and this context's own script come from {@link
   *     Script#compileFragment} and have the same language and {@link Script#numbers}
   */
  public @Nullable Object evaluate(Script fragment) {
    if (!script.isFragment()
        || !fragment.isFragment()
        || script.language() != fragment.language()
        || script.numbers() != fragment.numbers()) {
      throw new IllegalArgumentException(
          "only fragments in one language and number mode can share a context");
    }
    return translating(() -> instance.evaluate(lineOf(fragment), Set.of()));
  }

  private Environment lineOf(Script wanted) {
    if (fragments == null) {
      if (wanted == script) {
        return start;
      }
      fragments = new HashMap<>();
      fragments.put(script, start);
    }
    Environment line = fragments.get(wanted);
    if (line == null) {
      instance.continueWith(wanted.loadAfter(instance.program()));
      line = instance.line();
      fragments.values().removeIf(earlier -> !earlier.isKeptByLaterLines());
      fragments.put(wanted, line);
    }
    return line;
  }

  /** Returns a copy of a top-level variable's value; null if it is null or not set. */
  public @Nullable Object get(String name) {
    return getKeeping(name, Set.of());
  }

  private @Nullable Object getKeeping(String name, Set<Class<?>> kept) {
    Object value = instance.variable(name);
    return value == null ? null : translating(() -> instance.toJava(value, kept));
  }

  /**
   * As {@link #get(String)}, but returns the value as that type.
   *
   * @throws EvaluationException also if it has another type or is not set
   */
  public <T> T get(String name, Class<T> type) {
    return JavaTypes.cast(type, getAs(name, type));
  }

  /** As {@link #get(String, Class)}, for a generic type. */
  public <T> T get(String name, TypeOf<T> type) {
    return type.cast(getAs(name, type.type()));
  }

  private Object getAs(String name, Type type) {
    return require("'" + name + "'", getKeeping(name, JavaTypes.classesIn(type)), type);
  }

  /** Returns the names of {@link #variables}, without copying any value. */
  public Set<String> variableNames() {
    return Collections.unmodifiableSet(instance.variables().keySet());
  }

  /**
   * Returns a copy of the top-level variables and functions that are set, without the builtins and
   * what {@link #define} gave.
   */
  public Map<String, @Nullable Object> variables() {
    return translating(() -> instance.toJava(instance.variables()));
  }

  /**
   * Returns a top-level function, which exists once the script has {@link #run}.
   *
   * @throws EvaluationException if there is none of that name
   */
  public ScriptFunction function(String name) {
    return new ScriptFunction(this, instance.hold(findFunction(name), null));
  }

  /** Calls the {@link #function} of that name, as {@link ScriptFunction#call} does. */
  public @Nullable Object call(String name, @Nullable Object... arguments) {
    Callable function = findFunction(name);
    return translating(() -> instance.call(function, orOneNull(arguments), Set.of()));
  }

  /**
   * Stops the run or call in progress with a {@link LimitException}; if there is none, the next
   * one. Any thread may call it. Interrupting the running thread has the same effect, and leaves
   * the thread's interrupt status set.
   */
  public void cancel() {
    instance.cancel();
  }

  /**
   * Returns the steps that the last run or call took, however it ended. The same script with the
   * same inputs and seed always takes the same number.
   */
  public long stepsUsed() {
    return instance.stepsUsed();
  }

  /**
   * Returns the memory that the last run or call used in all: what it allocated, garbage included,
   * and what the context held when it began, the variables that the host had set included. It is as
   * repeatable as {@link #stepsUsed}.
   */
  public long bytesUsed() {
    return instance.bytesUsed();
  }

  /**
   * Returns the most memory that the last run or call was found to hold, which is the figure that
   * {@link Limits#withMemoryBytes} limits. A run is counted only now and then, and the more often
   * the nearer it is to that limit. What the context holds now is counted too. It is as repeatable
   * as {@link #stepsUsed}.
   */
  public long peakBytesHeld() {
    return instance.peakHeld();
  }

  ScriptInstance instance() {
    return instance;
  }

  @Nullable Object callHeld(
      HeldFunction function, @Nullable Object[] arguments, Set<Class<?>> kept) {
    return translating(() -> instance.call(function, orOneNull(arguments), kept));
  }

  /** Java passes the lone argument of {@code call("f", null)} in place of the array. */
  private static @Nullable Object[] orOneNull(@Nullable Object @Nullable [] arguments) {
    return arguments == null ? new Object[1] : arguments;
  }

  Object require(String subject, @Nullable Object value, Type type) {
    try {
      return JavaTypes.convert(value, type);
    } catch (JavaTypes.Mismatch mismatch) {
      throw translate(mismatch.toError(subject));
    }
  }

  private Callable findFunction(String name) {
    Callable function = instance.function(name);
    if (function == null) {
      throw translate(new ScriptError("the script has not defined a function '" + name + "'"));
    }
    return function;
  }

  private <T extends @Nullable Object> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (Failure failure) {
      throw translate(failure);
    }
  }

  private PbcException translate(Failure failure) {
    Position position =
        Objects.requireNonNullElse(
            failure.position(), Position.unknown(script.loaded().shownName()));
    if (failure instanceof LimitError limit) {
      return new LimitException(position, limit);
    } else if (failure.getCause() instanceof CompileError inImport) {
      return new SyntaxException(inImport, failure.trace());
    }
    return new EvaluationException(
        position, instance.messageOf(failure), (ScriptError) failure, this);
  }
}
