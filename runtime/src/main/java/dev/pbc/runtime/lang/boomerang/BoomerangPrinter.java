package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.math.BigDecimal;

/** The printed forms of values. */
final class BoomerangPrinter {
  private BoomerangPrinter() {}

  /** Appends a value's printed form, and returns the builder. */
  static StrBuilder append(Run run, StrBuilder out, Object value) {
    write(run, out, value, 0);
    return out;
  }

  /** A number for an error message. A whole double looks the same as an integer. */
  static String number(Object number) {
    return number instanceof BigDecimal decimal
        ? Decimals.brief(decimal)
        : number(Meter.unlimited(), number);
  }

  private static String number(Meter meter, Object number) {
    if (number instanceof Double real) {
      return Arithmetic.isWhole(real)
          ? NumberText.whole(meter, real)
          : NumberText.shortestC(meter, real);
    }
    return NumberText.exact(meter, number);
  }

  /** Appends the elements with commas between them. */
  static void writeElements(Run run, StrBuilder out, Sequence list, int depth) {
    run.descend(depth);
    for (int index = 0; index < list.size(); index++) {
      if (index > 0) {
        out.append(", ");
      }
      write(run, out, list.glance(run, index), depth + 1);
    }
  }

  private static void write(Run run, StrBuilder out, Object value, int depth) {
    run.step(1);
    if (value instanceof Sequence list) {
      out.appendCodePoint('(');
      writeElements(run, out, list, depth);
      out.appendCodePoint(')');
    } else if (value instanceof Str text) {
      out.appendCodePoint('"').append(text).appendCodePoint('"');
    } else {
      out.append(scalar(run, value));
    }
  }

  private static String scalar(Run run, Object value) {
    if (Arithmetic.isNumber(value)) {
      return number(run, value);
    } else if (value instanceof Boolean truth) {
      return truth.toString();
    } else if (value instanceof NativeFunction function) {
      return "<built-in function " + function.name() + ">";
    } else if (value instanceof Callable) {
      return "<function>";
    } else if (value instanceof Moment moment) {
      return moment.text(run);
    }
    return value == Nil.NIL ? "null" : "<handle>";
  }
}
