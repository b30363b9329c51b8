package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.meter.Meter;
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

  static Str string(Meter meter, String function, String parameter, Object value) {
    if (!PhpConversions.isScalarOrNull(value)) {
      throw wrongType(function, parameter, "string", value);
    }
    return PhpConversions.toStr(meter, value);
  }

  static Object number(Meter meter, String function, String parameter, Object value) {
    Object number = numberOrNull(meter, value);
    if (number == null) {
      throw wrongType(function, parameter, "int|float", value);
    }
    return number;
  }

  static double real(Meter meter, String function, String parameter, Object value) {
    return Arithmetic.toDouble(number(meter, function, parameter, value));
  }

  static long integer(Meter meter, String function, String parameter, Object value) {
    Object number = numberOrNull(meter, value);
    if (number == null
        || (number instanceof Double real && !Arithmetic.fitsLong(Math.floor(real)))) {
      throw wrongType(function, parameter, "int", value);
    }
    return Arithmetic.toLong(number);
  }

  private static @Nullable Object numberOrNull(Meter meter, Object value) {
    return value instanceof Str
        ? PhpConversions.numeric(meter, value)
        : PhpConversions.toOperand(meter, value);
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
