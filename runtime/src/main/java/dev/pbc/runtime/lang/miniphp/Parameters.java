package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** Converts the arguments of builtins to the types that their parameters need. */
final class Parameters {
  /** Marks an argument that was left out, where that differs from passing any value. */
  static final Object ABSENT = new Object();

  private Parameters() {}

  static Str string(Run run, String function, String parameter, Object value) {
    if (!isStringable(value)) {
      throw wrongType(function, parameter, "string", value);
    }
    return PhpConversions.toStr(run, value);
  }

  static boolean isStringable(Object value) {
    return PhpConversions.isScalarOrNull(value) || value instanceof Moment;
  }

  static Object number(Run run, String function, String parameter, Object value) {
    Object number = numberOrNull(run, value);
    if (number == null) {
      throw wrongType(function, parameter, "int|float", value);
    }
    return number;
  }

  static Object real(Run run, String function, String parameter, Object value) {
    return Arithmetic.toReal(run, number(run, function, parameter, value));
  }

  static long integer(Run run, String function, String parameter, Object value) {
    Long integer = integerOrNull(run, value);
    if (integer == null) {
      throw wrongType(function, parameter, "int", value);
    }
    return integer;
  }

  static @Nullable Long integerOrNull(Run run, Object value) {
    Object number = numberOrNull(run, value);
    return number != null && Rounding.truncate(run, number) instanceof Long integer
        ? integer
        : null;
  }

  static @Nullable Object numberOrNull(Run run, Object value) {
    return value instanceof Str
        ? PhpConversions.numeric(run, value)
        : PhpConversions.toOperand(run, value);
  }

  static boolean bool(String function, String parameter, Object value) {
    if (!PhpConversions.isScalarOrNull(value)) {
      throw wrongType(function, parameter, "bool", value);
    }
    return PhpConversions.toBool(value);
  }

  static Table array(String function, String parameter, Object value) {
    if (value instanceof Table table) {
      return table;
    }
    throw wrongType(function, parameter, "array", value);
  }

  static Callable callback(Run run, String function, Object value) {
    Callable callback = Callables.find(run, value, null);
    if (callback == null) {
      throw wrongType(function, "callback", "callable", value);
    }
    return callback;
  }

  static ScriptError wrongType(String function, String parameter, String wanted, Object value) {
    return BuiltinClass.TYPE_ERROR.error(
        function
            + "(): Argument $"
            + parameter
            + " must be of type "
            + wanted
            + ", "
            + PhpConversions.typeName(value)
            + " given");
  }

  /** The rule is worded to follow the parameter's name, as in "must not be empty". */
  static ScriptError wrongValue(String function, String parameter, String rule) {
    return BuiltinClass.VALUE_ERROR.error(function + "(): Argument $" + parameter + " " + rule);
  }
}
