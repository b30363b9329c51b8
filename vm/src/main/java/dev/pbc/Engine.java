package dev.pbc;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.FreeNames;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.vm.embed.HostCode;
import dev.pbc.vm.embed.HostPrelude;
import dev.pbc.vm.embed.Importer;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.host.Conversions;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.Prelude;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all of a host's scripts have in common: functions, constants, conversions, limits, imports
 * and the kind of numbers. It is immutable, and any number of threads may use it at once. Build it
 * once; however much it holds, a run pays nothing for it.
 *
 * <pre>{@code
 * Engine engine = Engine.builder().numbers(Numbers.DECIMAL).constant("TAX", rates).build();
 * Script rule = engine.compile(Language.PRIMI, "price", source);
 * Quote quote = engine.evaluate(rule, "order", order, Quote.class);
 * }</pre>
 */
public final class Engine {
  /** What {@link Script#newContext} uses. */
  static final Engine DEFAULT = builder().build();

  private final Set<String> functionNames;
  private final Set<String> constantNames;
  private final ScriptInstance.Settings settings;
  private final @Nullable Importer importer;
  private final Numbers numbers;

  private Engine(Builder builder) {
    functionNames = Set.copyOf(builder.functions.keySet());
    constantNames = Set.copyOf(builder.constants.keySet());
    Prelude prelude =
        builder.functions.isEmpty() && builder.constants.isEmpty()
            ? null
            : new HostPrelude(
                builder.functions, builder.constants, builder.conversions, ContextAdapter.INSTANCE);
    settings =
        new ScriptInstance.Settings(
            builder.limits.budget(), ContextAdapter.INSTANCE, builder.conversions, prelude);
    importer = builder.importer;
    numbers = builder.numbers;
  }

  /** Returns a builder of an engine that adds nothing and has the default limits. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Compiles source text for this engine's numbers and functions.
   *
   * @see Script#compile(Language, String, String)
   */
  public Script compile(Language language, String name, String source) {
    return Script.compile(language, name, source, functionNames, numbers);
  }

  /**
   * Finds the errors and warnings of source text, in its order, as {@code pbc check} does. A fault
   * of the script is never thrown. Nothing is run, but the loader is asked for each import whose
   * path is written out.
   *
   * @param variables those that the script will be given, besides what this engine holds
   */
  public List<ScriptDiagnostic> check(
      Language language, String name, String source, String... variables) {
    Set<String> provided = new HashSet<>(List.of(variables));
    provided.addAll(functionNames);
    provided.addAll(constantNames);
    if (importer != null) {
      provided.add("import");
    }
    Analysis analysis = Script.analyse(language, name, source, numbers, provided);
    List<ScriptDiagnostic> found =
        new ArrayList<>(analysis.diagnostics().stream().map(ScriptDiagnostic::new).toList());
    for (Analysis.Import call : analysis.imports()) {
      String fault = importer == null ? null : faultOf(importer, call.path(), name);
      if (fault != null) {
        found.add(new ScriptDiagnostic(call.failure(fault)));
      }
    }
    found.sort(
        Comparator.comparingInt((ScriptDiagnostic each) -> each.start().line())
            .thenComparingInt(each -> each.start().column()));
    return List.copyOf(found);
  }

  /** As in a run, the text of the loader's own exception is not shown to a script's author. */
  private static @Nullable String faultOf(Importer importer, String path, String user) {
    String heading = "cannot import '" + path + "'";
    try {
      importer.load(importer.resolve(path, user), Meter.unlimited());
      return null;
    } catch (CompileError error) {
      return heading + ": " + error.first().position() + ": " + error.first().message();
    } catch (ScriptError missing) {
      return missing.getMessage();
    } catch (Exception refused) {
      if (refused instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      return heading;
    }
  }

  /**
   * Returns a new context for a script, with all that this engine holds. What is then set on the
   * context takes the place of the engine's.
   *
   * @throws IllegalArgumentException if the engine is for decimals and the script was compiled for
   *     doubles, or if the script names a constant that its language or its numbers cannot
   *     represent
   */
  public Context newContext(Script script) {
    if (numbers == Numbers.DECIMAL && script.loaded().numbers() != NumberMode.DECIMAL) {
      throw new IllegalArgumentException(
          script.name() + " was not compiled for decimals, which this engine requires");
    }
    ScriptInstance instance = ScriptInstance.create(script.loaded(), settings, Console.NONE);
    if (importer != null && script.mayImport()) {
      instance.setImporter(importer, script.name());
    }
    return new Context(script, instance);
  }

  /**
   * Runs a script in a new context with a {@linkplain Context#view view} of one object.
   *
   * @see Context#evaluate(Class)
   */
  public <T> T evaluate(Script script, String name, @Nullable Object object, Class<T> type) {
    return newContext(script).view(name, object).evaluate(type);
  }

  /**
   * Runs a script in a new context with a {@linkplain Context#view view} of each variable that it
   * mentions. The other entries of the map are not looked at.
   *
   * @see Context#evaluate(Class)
   */
  public <T> T evaluate(
      Script script, Map<String, ? extends @Nullable Object> variables, Class<T> type) {
    Context context = newContext(script);
    for (String name : script.variableNames()) {
      Object value = variables.get(name);
      if (value != null || variables.containsKey(name)) {
        context.view(name, value);
      }
    }
    return context.evaluate(type);
  }

  /**
   * Returns those of the script's {@link Script#inputs} that are neither this engine's nor among
   * the given variables. If there are any, a run that gets to one of them fails.
   */
  public List<String> missingInputs(Script script, String... variables) {
    LanguageRuntime language = script.loaded().language();
    Prelude prelude = settings.prelude();
    Set<String> given = new HashSet<>(prelude == null ? Set.of() : prelude.globalsIn(language));
    for (String variable : variables) {
      given.add(language.variableGlobal(variable));
    }
    if (importer != null) {
      given.add(ScriptInstance.importGlobal(language));
    }
    return script.freeNames().stream()
        .filter(use -> !given.contains(use.global()))
        .map(FreeNames.Use::name)
        .distinct()
        .toList();
  }

  /** Collects what an {@link Engine} is to hold. It is for one thread at a time. */
  public static final class Builder {
    private static final Conversions NO_CONVERSIONS = new Conversions(HostFunction.class);

    private final Map<String, HostCode> functions = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> constants = new LinkedHashMap<>();
    private Conversions conversions = NO_CONVERSIONS;
    private Limits limits = Limits.DEFAULT;
    private @Nullable Importer importer;
    private Numbers numbers = Numbers.BINARY;

    private Builder() {}

    /**
     * Gives every script a function, imported scripts too. It is called from all the threads that
     * run them. It hides a builtin of that name, unless the language reserves the name.
     *
     * @return this builder
     */
    public Builder function(String name, HostFunction function) {
      constants.remove(Objects.requireNonNull(name, "name"));
      functions.put(
          name, ContextAdapter.codeOf(name, Objects.requireNonNull(function, "function")));
      return this;
    }

    /**
     * Gives every script a variable, imported scripts too. {@link #build} copies the value. All
     * runs share that copy, none can change it, and it counts against no limit.
     *
     * @return this builder
     */
    public Builder constant(String name, @Nullable Object value) {
      functions.remove(Objects.requireNonNull(name, "name"));
      constants.put(name, value);
      return this;
    }

    /**
     * Lets scripts have the objects of a class and its subclasses, as what a function gives for
     * each. That may be anything that scripts can have, so a container need only convert its own
     * level. A view converts an object each time that a script reads it. If several registered
     * classes fit an object, the most specific one is used.
     *
     * @return this builder
     * @throws IllegalArgumentException if the class covers strings, booleans, plain numbers or the
     *     usual lists and maps, as {@code Object} does
     */
    public <T> Builder conversion(
        Class<T> type, Function<? super T, ? extends @Nullable Object> conversion) {
      conversions = conversions.with(type, Objects.requireNonNull(conversion, "conversion"));
      return this;
    }

    /**
     * Lets scripts read the objects of a class as records. The fields are the public getters that
     * this class has, in the order of their names: {@code getTotal()} is {@code total}, and {@code
     * isPaid()} is {@code paid}. A getter that only a subclass has cannot be read, nor can any that
     * gives a {@code Class}.
     *
     * @return this builder
     * @throws IllegalArgumentException if it has no getter, or its module does not let them be
     *     called
     */
    public Builder getters(Class<?> type) {
      conversions = conversions.withGetters(type);
      return this;
    }

    /**
     * Sets what each run or call may use.
     *
     * @return this builder
     */
    public Builder limits(Limits limits) {
      this.limits = Objects.requireNonNull(limits, "limits");
      return this;
    }

    /**
     * Gives every script the function {@code import}, as {@link Context#imports} does.
     *
     * @return this builder
     */
    public Builder imports(ImportLoader loader) {
      importer = new LoaderImporter(Objects.requireNonNull(loader, "loader"));
      return this;
    }

    /**
     * Sets the numbers that {@link Engine#compile} compiles for. An engine for decimals refuses to
     * run a script that was compiled for doubles, though one may be imported.
     *
     * @return this builder
     */
    public Builder numbers(Numbers numbers) {
      this.numbers = Objects.requireNonNull(numbers, "numbers");
      return this;
    }

    /**
     * Returns the engine. Later changes to this builder, or to the constants, do not affect it.
     *
     * @throws IllegalArgumentException if a constant is or holds something that scripts cannot have
     */
    public Engine build() {
      return new Engine(this);
    }
  }
}
