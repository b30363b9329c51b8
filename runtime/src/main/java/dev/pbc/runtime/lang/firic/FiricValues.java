package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Types and equality. */
final class FiricValues {
  private FiricValues() {}

  static String typeName(Object value) {
    if (Arithmetic.isNumber(value)) {
      return "num";
    } else if (value instanceof Str) {
      return "str";
    } else if (value instanceof Boolean) {
      return "bool";
    } else if (value instanceof Sequence) {
      return "array";
    } else if (value instanceof Table) {
      return "dict";
    } else if (value instanceof Callable) {
      return "func";
    } else if (value instanceof Moment moment) {
      return moment.typeName();
    }
    return value == Nil.NIL ? "null" : "handle";
  }

  static boolean isContainer(Object value) {
    return value instanceof Sequence || value instanceof Table;
  }

  static boolean equal(Meter meter, Object left, Object right) {
    if (Arithmetic.isNumber(left)) {
      return Arithmetic.isNumber(right) && Arithmetic.compareNumbers(left, right) == 0;
    }
    if (left instanceof Str text) {
      return right instanceof Str other && text.contentEquals(meter, other);
    }
    if (left instanceof Moment moment) {
      return moment.isSame(right);
    }
    return left instanceof Boolean truth
        ? truth.equals(right)
        : Container.identityOf(left) == Container.identityOf(right);
  }

  static boolean bool(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw expected("boolean", value)
        .withHint("nothing counts as true or false by itself: compare it, as in x != 0");
  }

  static Object number(Object value) {
    if (Arithmetic.isNumber(value)) {
      return value;
    }
    throw expected("number", value);
  }

  static Sequence array(Object value) {
    if (value instanceof Sequence array) {
      return array;
    }
    throw expected("array", value);
  }

  static Table dictionary(Object value) {
    if (value instanceof Table dictionary) {
      return dictionary;
    }
    throw expected("dictionary", value);
  }

  static ScriptError expected(String what, Object value) {
    return new ScriptError("expected " + what + ", got " + typeName(value));
  }
}
