package dev.pbc.vm.machine;

import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.error.ScriptError;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the error for reading a variable that is unset, or a builtin or class that is missing. */
public final class UnsetVariables {
  private UnsetVariables() {}

  /** Returns the language's error, with a hint at the name that was probably meant. */
  public static ScriptError error(Closure closure, String name) {
    ScriptError error = closure.prototype.language.undefinedVariable(name);
    Prototype prototype = closure.prototype;
    Environment environment = closure.environment;
    return error.hint() != null
        ? error
        : error.withLazyHint(() -> hint(prototype, environment, name), environment);
  }

  private static @Nullable String hint(Prototype prototype, Environment environment, String name) {
    return prototype.language.hintForUndefined(name, namesInSight(prototype, environment, name));
  }

  /** The same for the function of a chained call. */
  public static ScriptError error(Closure closure, String name, Object receiver) {
    String advice = closure.prototype.language.adviceOnReceiver(receiver, name);
    return advice == null
        ? error(closure, name)
        : closure.prototype.language.undefinedVariable(name).withHint(advice);
  }

  private static List<String> namesInSight(
      Prototype prototype, Environment environment, String except) {
    List<String> names = new ArrayList<>();
    for (FunctionDefinition.Slot local : prototype.definition.locals()) {
      names.add(local.name());
    }
    for (FunctionDefinition.Slot capture : prototype.definition.captures()) {
      names.add(capture.name());
    }
    names.addAll(environment.variables().keySet());
    names.addAll(environment.predefinedGlobals());

    names.removeIf(name -> name.isEmpty() || name.startsWith("%") || name.equals(except));
    return names;
  }
}
