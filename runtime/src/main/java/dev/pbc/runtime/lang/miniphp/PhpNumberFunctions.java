package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import java.math.RoundingMode;

/** The builtins on numbers. */
final class PhpNumberFunctions {
  private static final int GROUP_LENGTH = 3;

  private PhpNumberFunctions() {}

  static Object round(Run run, Object num, Object precision) {
    return Rounding.roundReal(
        run,
        Parameters.real(run, "round", "num", num),
        Parameters.integer(run, "round", "precision", precision));
  }

  static Object floor(Run run, Object real) {
    return real instanceof Double value
        ? Math.floor(value)
        : Rounding.toPlaces(run, real, 0, RoundingMode.FLOOR);
  }

  static Object ceil(Run run, Object real) {
    return real instanceof Double value
        ? Math.ceil(value)
        : Rounding.toPlaces(run, real, 0, RoundingMode.CEILING);
  }

  static Object intdiv(Run run, Object num1, Object num2) {
    long dividend = Parameters.integer(run, "intdiv", "num1", num1);
    long divisor = Parameters.integer(run, "intdiv", "num2", num2);
    if (divisor == 0) {
      throw PhpOperators.divisionByZero();
    }
    if (dividend == Long.MIN_VALUE && divisor == -1) {
      throw BuiltinClass.ARITHMETIC_ERROR.error("Division of PHP_INT_MIN by -1 is not an integer");
    }
    return dividend / divisor;
  }

  /** {@code min} or {@code max}. */
  static Object extreme(Run run, String function, Object[] arguments) {
    int wanted = function.equals("max") ? 1 : -1;
    Object best = null;
    if (arguments.length > 1) {
      for (Object argument : arguments) {
        if (best == null || PhpComparison.compare(run, argument, best) == wanted) {
          best = argument;
        }
      }
    } else {
      Table values = Parameters.array(function, "value", arguments[0]);
      long start = run.mark();
      long kept = 0;
      for (Entries entry = new Entries(run, values); entry.next(); run.releaseTo(start + kept)) {
        // PHP swaps the operands here, which makes a difference when two values have no order.
        if (best == null || PhpComparison.compare(run, best, entry.value()) == -wanted) {
          best = entry.value();
          kept = run.mark() - start - kept;
        }
      }
    }
    if (best == null) {
      throw Parameters.wrongValue(function, "value", "must contain at least one element");
    }
    return Elements.share(best);
  }

  static Object format(Run run, Object[] arguments) {
    String function = "number_format";
    Object value = Parameters.real(run, function, "num", arguments[0]);
    long places = Math.max(0, Parameters.integer(run, function, "decimals", arguments[1]));
    Str point = separator(run, "decimal_separator", arguments[2], ".");
    Str comma = separator(run, "thousands_separator", arguments[3], ",");
    if (!Arithmetic.isFinite(value)) {
      return Str.of(run, ((Double) value).isNaN() ? "nan" : "inf");
    }
    Object rounded = Rounding.roundReal(run, value, places);
    NumberText.chargePlaces(run, places);
    String digits = NumberText.fixed(run, Arithmetic.abs(run, rounded), (int) places);
    int wholeLength = places == 0 ? digits.length() : digits.indexOf('.');
    StrBuilder out = new StrBuilder(run).append(Arithmetic.isNegative(rounded) ? "-" : "");
    for (int at = 0; at < wholeLength; at++) {
      if (at > 0 && (wholeLength - at) % GROUP_LENGTH == 0) {
        out.append(comma);
      }
      out.appendCodePoint(digits.charAt(at));
    }
    if (places > 0) {
      out.append(point).append(digits.substring(wholeLength + 1));
    }
    return out.build();
  }

  private static Str separator(Run run, String parameter, Object value, String usual) {
    return value == Nil.NIL
        ? Str.of(usual)
        : Parameters.string(run, "number_format", parameter, value);
  }
}
