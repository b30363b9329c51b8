package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts values to booleans and numbers, by the rules of modern Primi. */
final class PrimiConversions {
  private PrimiConversions() {}

  static boolean toBool(Object value) {
    if (value instanceof Table array) {
      return array.size() != 0;
    }
    return value != Nil.NIL && scalarToBool(value);
  }

  private static boolean scalarToBool(Object value) {
    if (Arithmetic.isNumber(value)) {
      return !Arithmetic.isZero(value);
    } else if (value instanceof Str string) {
      return !string.isEmpty();
    } else if (value instanceof Boolean truth) {
      return truth;
    }
    throw DialectRuntime.typeError("Cannot determine truthness of type ", value);
  }

  /** The number that a number, string or bool stands for; null for any other value. */
  static @Nullable Object toNumber(Run run, Object value) {
    if (Arithmetic.isNumber(value)) {
      return value;
    } else if (value instanceof Str string) {
      return Objects.requireNonNullElse(NumberParser.prefix(run, string), 0L);
    } else if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    }
    return null;
  }
}
