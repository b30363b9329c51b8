package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Signature;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns strings and arrays into the functions that they name, and words the errors of calls. */
final class Callables {
  private Callables() {}

  /** The function that a value stands for; null if there is none. */
  static @Nullable Callable find(Run run, Object value, @Nullable ScriptClass caller) {
    if (value instanceof Callable function) {
      return function;
    }
    if (value instanceof Str text) {
      String name = PhpNames.fold(text.toString(run));
      boolean function = !name.startsWith("$") && !PhpNames.isHidden(name);
      return function && run.namespace().lookUp(name) instanceof Callable found ? found : null;
    }
    if (value instanceof Table pair
        && pair.size() == 2
        && pair.get(run, 0L) instanceof Instance receiver
        && pair.get(run, 1L) instanceof Str text) {
      String name = text.toString(run);
      Callable method = PhpNames.isHidden(name) ? null : PhpMembers.method(receiver, name, caller);
      return method == null ? null : bind(run, method, receiver);
    }
    return null;
  }

  /**
   * Binds a method to its receiver. The bound function takes the same named arguments, and an
   * argument that it does not get is left to the method's own default.
   */
  private static Callable bind(Run run, Callable method, Instance receiver) {
    Signature signature = method.signature();
    int count = Math.max(0, signature.parameterCount() - 1);
    run.allocate(Cost.NATIVE_FUNCTION + (long) Cost.SLOT * count);
    Object[] omitted = new Object[count - Math.max(0, signature.requiredCount() - 1)];
    Arrays.fill(omitted, Parameters.ABSENT);
    List<String> names = signature.parameterNames();
    return NativeFunction.variadic(
            method.name(),
            count,
            (later, arguments) -> later.call(method, withReceiver(method, receiver, arguments)))
        .withDefaults(omitted)
        .withParameterNames(
            names.subList(Math.min(1, names.size()), names.size()).toArray(new String[0]))
        .holding(receiver);
  }

  private static Object[] withReceiver(Callable method, Instance receiver, Object[] arguments) {
    int count = arguments.length;
    while (count > 0 && arguments[count - 1] == Parameters.ABSENT) {
      count--;
    }
    Object[] all = new Object[count + 1];
    all[0] = receiver;
    for (int index = 0; index < count; index++) {
      if (arguments[index] != Parameters.ABSENT) {
        all[index + 1] = arguments[index];
      } else if (method instanceof NativeFunction builtin) {
        all[index + 1] = builtin.defaultValue(index + 1);
      }
    }
    return all;
  }

  /** The reason why {@link #find} found none. */
  static ScriptError notCallable(Run run, Object value) {
    if (value instanceof Str name) {
      return undefinedFunction(name.abbreviated());
    }
    if (value instanceof Table pair
        && pair.size() == 2
        && pair.get(run, 0L) instanceof Instance receiver
        && pair.get(run, 1L) instanceof Str name
        && !PhpNames.isHidden(name.abbreviated())) {
      return PhpMembers.missingMethod(receiver, name.abbreviated());
    }
    String kind = value instanceof Instance ? "Object" : "Value";
    return BuiltinClass.ERROR.error(
        kind + " of type " + PhpConversions.typeName(value) + " is not callable");
  }

  static ScriptError undefinedFunction(String name) {
    return BuiltinClass.ERROR.error("Call to undefined function " + name + "()");
  }

  static ScriptError wrongArgumentCount(Callable callee, int given) {
    Signature signature = callee.signature();
    String name = callee.name().isEmpty() ? "{closure}" : callee.name();
    int receivers = name.contains("::") ? 1 : 0;
    String amount = given > signature.parameterCount() && signature.rejectsExtra() ? "many" : "few";
    return BuiltinClass.ARGUMENT_COUNT_ERROR
        .error("Too " + amount + " arguments to function " + name + "()")
        .withHint(
            "it takes "
                + signature.describeCount(receivers)
                + ", but was given "
                + (given - receivers));
  }

  static ScriptError wrongArgumentName(Callable callee, String name, boolean repeated) {
    if (repeated) {
      return BuiltinClass.ERROR.error("Named parameter $" + name + " overwrites previous argument");
    }
    List<String> names = callee.signature().parameterNames();
    return BuiltinClass.ERROR
        .error("Unknown named parameter $" + name)
        .withLazyHint(() -> Suggestions.didYouMean(name, names));
  }
}
