package dev.pbc.vm.embed;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.vm.machine.Environment;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A script's globals under the names that hosts and imports use: {@code x}, not {@code $x}. */
final class HostNames {
  private HostNames() {}

  static LanguageRuntime languageOf(Environment environment) {
    return environment.program().language();
  }

  /** The variable of that name, or else the function; null if neither is set. */
  static @Nullable Object variable(Environment environment, String name) {
    LanguageRuntime language = languageOf(environment);
    return either(environment, language.variableGlobal(name), language.functionGlobal(name));
  }

  /** The function of that name, or else the variable; null if neither is set. */
  static @Nullable Object function(Environment environment, String name) {
    LanguageRuntime language = languageOf(environment);
    return either(environment, language.functionGlobal(name), language.variableGlobal(name));
  }

  static boolean isSet(Environment environment, String global) {
    return environment.variable(global) != null;
  }

  private static @Nullable Object either(Environment environment, String first, String second) {
    Object value = environment.variable(first);
    return value != null || first.equals(second) ? value : environment.variable(second);
  }

  /**
   * Returns every name that is set, except for host functions and {@code import}. If a variable and
   * a function share a name, the variable wins.
   */
  static Map<String, Object> all(Environment environment) {
    LanguageRuntime language = languageOf(environment);
    Map<String, Object> values = new LinkedHashMap<>();
    for (Map.Entry<String, Object> global : environment.variables().entrySet()) {
      String name = nameOf(language, global.getKey(), global.getValue());
      if (name != null
          && !isProvided(name, global.getValue())
          && (!values.containsKey(name) || language.variableGlobal(name).equals(global.getKey()))) {
        values.put(name, global.getValue());
      }
    }
    return values;
  }

  /** The host sees a function's name as declared, even if its global is in lower case. */
  private static @Nullable String nameOf(LanguageRuntime language, String global, Object value) {
    return value instanceof Callable function
            && language.functionGlobal(function.name()).equals(global)
        ? function.name()
        : language.hostName(global);
  }

  private static boolean isProvided(String name, Object value) {
    return value instanceof NativeFunction function
        && function.name().equals(name)
        && (function.body() instanceof HostBody || function.body() instanceof Imports.Body);
  }
}
