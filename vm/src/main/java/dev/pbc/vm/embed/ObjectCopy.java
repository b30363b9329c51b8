package dev.pbc.vm.embed;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A copy of an object's public fields. It also refers to the object, so that the host can call its
 * methods.
 */
public final class ObjectCopy extends LinkedHashMap<@Nullable Object, @Nullable Object> {
  private static final long serialVersionUID = 1L;

  /** The memory that it takes beyond that of a plain map. */
  static final int BYTES = Cost.NATIVE_FUNCTION + 2 * Cost.OBJECT;

  private final transient Instance instance;
  private final transient LanguageRuntime language;
  private final transient Object dispatcher;

  /** {@code toHost} converts a script function to the form in which the host can call it. */
  ObjectCopy(Instance instance, LanguageRuntime language, Function<Object, Object> toHost) {
    this.instance = instance;
    this.language = language;
    dispatcher = toHost.apply(NativeFunction.variadic("", 1, this::dispatch).holding(instance));
  }

  /** Whether the object has a public method of that name. */
  public boolean hasMethod(String name) {
    return language.hostName(name) != null && language.method(instance, name, null) != null;
  }

  /** A function, in the host's form, that takes the name of a method and then its arguments. */
  public Object dispatcher() {
    return dispatcher;
  }

  private Object dispatch(Run run, Object[] arguments) {
    Callable method =
        Objects.requireNonNull(language.method(instance, arguments[0].toString(), null));
    arguments[0] = instance;
    return run.call(method, arguments);
  }

  /** The object itself cannot be serialised, so only its fields are. */
  private Object writeReplace() {
    return new LinkedHashMap<>(this);
  }
}
