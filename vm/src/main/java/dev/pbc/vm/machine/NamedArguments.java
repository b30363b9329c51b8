package dev.pbc.vm.machine;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Signature;

/** Puts named arguments in their parameters' places. */
final class NamedArguments {
  private NamedArguments() {}

  /**
   * Returns the arguments by position. A gap is null for a closure, whose own code supplies its
   * defaults, and the default for a native function.
   *
   * @param names of the last values
   */
  static Object[] bind(
      Machine machine, LanguageRuntime language, Callable callee, Object[] values, String[] names) {
    Signature signature = callee.signature();
    machine.step((long) names.length * signature.parameterCount() / 16);
    int positional = values.length - names.length;
    Object[] arguments = new Object[Math.max(positional, signature.parameterCount())];
    System.arraycopy(values, 0, arguments, 0, positional);
    for (int named = 0; named < names.length; named++) {
      int parameter = signature.parameterNames().indexOf(names[named]);
      if (parameter < 0 || arguments[parameter] != null) {
        throw language.wrongArgumentName(callee, names[named], parameter >= 0);
      }
      arguments[parameter] = values[positional + named];
    }
    for (int parameter = positional; parameter < arguments.length; parameter++) {
      if (arguments[parameter] == null && parameter < signature.requiredCount()) {
        throw language.wrongArgumentCount(callee, parameter);
      }
      if (arguments[parameter] == null && callee instanceof NativeFunction function) {
        arguments[parameter] = function.defaultValue(parameter);
      }
    }
    CallTarget.clear(values);
    return arguments;
  }
}
