package dev.pbc.vm.jsr223;

import dev.pbc.Context;
import dev.pbc.EvaluationException;
import dev.pbc.Language;
import dev.pbc.PbcException;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;
import dev.pbc.vm.embed.ObjectCopy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/** The engine of one language. Threads may share a compiled script if each has its own bindings. */
final class PbcScriptEngine extends AbstractScriptEngine implements Compilable, Invocable {
  /**
   * The function that a call goes to.
   *
   * @param method if the function is an object's dispatcher, the method name to pass as the first
   *     argument
   */
  record Target(ScriptFunction function, @Nullable String method) {
    Object[] arguments(Object[] given) {
      if (method == null) {
        return given;
      }
      // Java passes a lone null in place of the array.
      return Stream.concat(Stream.of(method), Arrays.stream(given == null ? new Object[1] : given))
          .toArray();
    }
  }

  private static final String UNNAMED = "<eval>";
  private static final int REMEMBERED_SOURCES = 64;

  private final ScriptEngineFactory factory;
  private final Language language;

  /**
   * The scripts that were compiled last, by name and text, because hosts often evaluate the same
   * text repeatedly. It is guarded by itself.
   */
  private final Map<List<String>, Script> recent = new LinkedHashMap<>(16, 0.75f, true);

  /** The scope of the engine's own bindings, if they are read-only and so cannot hold it. */
  private @Nullable Scope detached;

  PbcScriptEngine(ScriptEngineFactory factory, Language language) {
    this.factory = factory;
    this.language = language;
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public @Nullable Object eval(String source, ScriptContext outside) throws ScriptException {
    return evaluate(fragment(source, outside), outside);
  }

  @Override
  public @Nullable Object eval(Reader source, ScriptContext outside) throws ScriptException {
    return eval(read(source), outside);
  }

  @Override
  public CompiledScript compile(String source) throws ScriptException {
    Script fragment = fragment(source, context);
    return new CompiledScript() {
      @Override
      public @Nullable Object eval(ScriptContext outside) throws ScriptException {
        return evaluate(fragment, outside);
      }

      @Override
      public ScriptEngine getEngine() {
        return PbcScriptEngine.this;
      }
    };
  }

  @Override
  public CompiledScript compile(Reader source) throws ScriptException {
    return compile(read(source));
  }

  @Override
  public @Nullable Object invokeFunction(String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(topLevelFunction(Objects.requireNonNull(name, "name")), name, arguments);
  }

  /** The receiver must have come from a script. It is an object, or a map of functions. */
  @Override
  public @Nullable Object invokeMethod(Object receiver, String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    Objects.requireNonNull(name, "name");
    return invoke(member(requireMap(receiver), name), name, arguments);
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return Implementation.of(type, this::topLevelFunction, this);
  }

  @Override
  public <T> @Nullable T getInterface(Object receiver, Class<T> type) {
    Map<?, ?> members = requireMap(receiver);
    return Implementation.of(type, name -> member(members, name), this);
  }

  private @Nullable Target topLevelFunction(String name) {
    try {
      return new Target(ownScope().context().function(name), null);
    } catch (EvaluationException undefined) {
      return null;
    }
  }

  private static Map<?, ?> requireMap(Object receiver) {
    if (receiver instanceof Map<?, ?> members) {
      return members;
    }
    throw new IllegalArgumentException(
        "the receiver must be an object or a map that a script gave");
  }

  private static @Nullable Target member(Map<?, ?> receiver, String name) {
    if (receiver instanceof ObjectCopy object && object.hasMethod(name)) {
      return new Target((ScriptFunction) object.dispatcher(), name);
    }
    return receiver.get(name) instanceof ScriptFunction function
        ? new Target(function, null)
        : null;
  }

  private @Nullable Object invoke(@Nullable Target target, String name, Object[] arguments)
      throws ScriptException, NoSuchMethodException {
    if (target == null) {
      throw new NoSuchMethodException(name);
    }
    return enter(
        ownScope(), context, null, inside -> target.function().call(target.arguments(arguments)));
  }

  /** Calls on behalf of an interface method, which cannot throw {@code ScriptException}. */
  @Nullable Object callUnchecked(Supplier<@Nullable Object> call) {
    return ownScope().enter(context, null, inside -> call.get());
  }

  private Scope ownScope() {
    return scopeOf(context, null);
  }

  /**
   * Read-only bindings may be shared between threads, so they get a new scope each time. The
   * exception is the engine's own bindings.
   */
  private Scope scopeOf(ScriptContext outside, @Nullable Script fragment) {
    Bindings bindings = outside.getBindings(ScriptContext.ENGINE_SCOPE);
    if (outside == context
        && detached != null
        && detached.isDetachedFrom(bindings)
        && detached.canRun(fragment)) {
      return detached;
    }
    Scope scope = Scope.of(bindings, language, fragment);
    if (outside == context) {
      detached = scope.isDetachedFrom(bindings) ? scope : null;
    }
    return scope;
  }

  private @Nullable Object evaluate(Script fragment, ScriptContext outside) throws ScriptException {
    Scope scope = scopeOf(outside, fragment);
    return enter(scope, outside, fragment, inside -> inside.evaluate(fragment));
  }

  private static @Nullable Object enter(
      Scope scope,
      ScriptContext outside,
      @Nullable Script fragment,
      Function<Context, @Nullable Object> work)
      throws ScriptException {
    try {
      return scope.enter(outside, fragment, work);
    } catch (PbcException failure) {
      throw translate(failure);
    } catch (Scope.RefusedBinding refused) {
      ScriptException named = new ScriptException(refused.getMessage());
      named.initCause(refused.getCause());
      throw named;
    } catch (IllegalArgumentException | UncheckedIOException refused) {
      throw new ScriptException(refused);
    }
  }

  private Script fragment(String source, ScriptContext outside) throws ScriptException {
    String name = Objects.toString(outside.getAttribute(FILENAME), UNNAMED);
    List<String> key = List.of(name, source);
    synchronized (recent) {
      Script fragment = recent.get(key);
      if (fragment == null) {
        try {
          fragment = Script.compileFragment(language, name, source);
        } catch (PbcException failure) {
          throw translate(failure);
        }
        recent.put(key, fragment);
        if (recent.size() > REMEMBERED_SOURCES) {
          recent.remove(recent.keySet().iterator().next());
        }
      }
      return fragment;
    }
  }

  private static String read(Reader source) throws ScriptException {
    Writer text = new StringWriter();
    try {
      source.transferTo(text);
    } catch (IOException unreadable) {
      throw new ScriptException(unreadable);
    }
    return text.toString();
  }

  private static ScriptException translate(PbcException failure) {
    PbcException.Location at = failure.location();
    ScriptException translated =
        at.line() > 0
            ? new ScriptException(failure.reason(), at.script(), at.line(), at.column())
            : new ScriptException(failure.reason(), at.script(), -1);
    translated.initCause(failure);
    return translated;
  }
}
