package dev.pbc.vm.scripting;

import dev.pbc.Context;
import dev.pbc.EvaluationException;
import dev.pbc.Language;
import dev.pbc.PbcException;
import dev.pbc.Script;
import dev.pbc.ScriptFunction;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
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
final class Engine extends AbstractScriptEngine implements Compilable, Invocable {
  private static final String UNNAMED = "<eval>";
  private static final int REMEMBERED_SOURCES = 64;

  private final ScriptEngineFactory factory;
  private final Language language;

  /** Hosts often evaluate one text again and again. Guarded by itself; keyed by name and text. */
  private final Map<List<String>, Script> recent = new LinkedHashMap<>(16, 0.75f, true);

  Engine(ScriptEngineFactory factory, Language language) {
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
        return Engine.this;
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
    return invoke(require(topLevelFunction(name), name), arguments);
  }

  /** The receiver is a map of functions that a script gave. */
  @Override
  public @Nullable Object invokeMethod(Object receiver, String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(require(member(receiver, name), name), arguments);
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return Implementation.of(type, this::topLevelFunction, this);
  }

  @Override
  public <T> @Nullable T getInterface(Object receiver, Class<T> type) {
    return Implementation.of(type, name -> member(receiver, name), this);
  }

  private @Nullable ScriptFunction topLevelFunction(String name) {
    try {
      return ownScope().context().function(name);
    } catch (EvaluationException undefined) {
      return null;
    }
  }

  private static @Nullable ScriptFunction member(Object receiver, String name) {
    if (!(receiver instanceof Map<?, ?> members)) {
      throw new IllegalArgumentException("the receiver must be a map that a script gave");
    }
    return members.get(name) instanceof ScriptFunction function ? function : null;
  }

  private static ScriptFunction require(@Nullable ScriptFunction function, String name)
      throws NoSuchMethodException {
    if (function == null) {
      throw new NoSuchMethodException(name);
    }
    return function;
  }

  private @Nullable Object invoke(ScriptFunction function, Object[] arguments)
      throws ScriptException {
    return enter(ownScope(), context, inside -> function.call(arguments));
  }

  /** Makes a call for an interface, whose methods cannot throw the checked exception. */
  @Nullable Object callUnchecked(Supplier<@Nullable Object> call) {
    return ownScope().enter(context, inside -> call.get());
  }

  private Scope ownScope() {
    return Scope.of(context, language, () -> Script.compileFragment(language, UNNAMED, ""));
  }

  private @Nullable Object evaluate(Script fragment, ScriptContext outside) throws ScriptException {
    Scope scope = Scope.of(outside, language, () -> fragment);
    return enter(scope, outside, inside -> inside.evaluate(fragment));
  }

  private static @Nullable Object enter(
      Scope scope, ScriptContext outside, Function<Context, @Nullable Object> work)
      throws ScriptException {
    try {
      return scope.enter(outside, work);
    } catch (PbcException failure) {
      throw translate(failure);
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
