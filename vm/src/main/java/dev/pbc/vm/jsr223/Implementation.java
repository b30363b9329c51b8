package dev.pbc.vm.jsr223;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Implements a host's interface with a script's functions, for {@code Invocable.getInterface}. */
final class Implementation implements InvocationHandler {
  private final Function<String, PbcScriptEngine.@Nullable Target> functions;
  private final PbcScriptEngine engine;

  private Implementation(
      Function<String, PbcScriptEngine.@Nullable Target> functions, PbcScriptEngine engine) {
    this.functions = functions;
    this.engine = engine;
  }

  /** Returns null if an abstract method has no function. */
  static <T> @Nullable T of(
      Class<T> type,
      Function<String, PbcScriptEngine.@Nullable Target> functions,
      PbcScriptEngine engine) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException("not an interface: " + type);
    }
    for (Method method : type.getMethods()) {
      // An interface may declare equals again, as Comparator does.
      if (Modifier.isAbstract(method.getModifiers())
          && !method.getName().equals("equals")
          && functions.apply(method.getName()) == null) {
        return null;
      }
    }
    InvocationHandler handler = new Implementation(functions, engine);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    if (method.getDeclaringClass() == Object.class) {
      return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this);
    }
    PbcScriptEngine.Target target = functions.apply(method.getName());
    if (target == null) {
      if (!method.isDefault()) {
        throw new IllegalStateException("the function '" + method.getName() + "' is gone");
      }
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    Class<?> result = method.getReturnType();
    boolean untyped = result == void.class || result == Object.class;
    Object[] all = target.arguments(arguments);
    return engine.callUnchecked(
        () -> untyped ? target.function().call(all) : target.function().callAs(result, all));
  }
}
