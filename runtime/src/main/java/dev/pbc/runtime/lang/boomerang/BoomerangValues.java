package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;

/** Types and equality. */
final class BoomerangValues {
  private BoomerangValues() {}

  static String typeName(Object value) {
    if (Arithmetic.isNumber(value)) {
      return "Number";
    } else if (value instanceof Str) {
      return "String";
    } else if (value instanceof Boolean) {
      return "Boolean";
    } else if (value instanceof Sequence) {
      return "List";
    } else if (value instanceof Callable) {
      return value instanceof NativeFunction ? "BuiltinFunction" : "Function";
    } else if (value instanceof Moment moment) {
      return moment.typeName();
    }
    return value == Nil.NIL ? "Null" : "Handle";
  }

  static Sequence list(Object value) {
    if (value instanceof Sequence list) {
      return list;
    }
    throw new ScriptError("expected List, got " + typeName(value));
  }

  /** Checks the argument for a builtin's parameter. */
  static Object number(Object value, String parameter) {
    if (Arithmetic.isNumber(value)) {
      return value;
    }
    throw new ScriptError("expected Number for " + parameter + ", got " + typeName(value));
  }

  /** Checks the argument for a builtin's parameter. */
  static Object wholeNumber(Object value, String parameter) {
    if (Arithmetic.isWholeNumber(number(value, parameter))) {
      return value;
    }
    throw new ScriptError(parameter + " must be a whole number");
  }

  static boolean equal(Run run, Object left, Object right) {
    return equal(run, left, right, 0);
  }

  private static boolean equal(Run run, Object left, Object right, int depth) {
    if (Arithmetic.isNumber(left)) {
      return Arithmetic.isNumber(right) && Arithmetic.compareNumbers(left, right) == 0;
    }
    if (left instanceof Str text) {
      return right instanceof Str other && text.contentEquals(run, other);
    }
    if (left instanceof Sequence list) {
      return right instanceof Sequence other && equalLists(run, list, other, depth);
    }
    if (left instanceof Moment moment) {
      return moment.isSame(right);
    }
    return left instanceof Boolean truth ? truth.equals(right) : left == right;
  }

  /** A list is compared element by element even with itself, because it may hold a NaN. */
  private static boolean equalLists(Run run, Sequence left, Sequence right, int depth) {
    if (left.size() != right.size()) {
      return false;
    }
    run.descend(depth);
    for (int index = 0; index < left.size(); index++) {
      run.step(1);
      if (!equal(run, left.glance(run, index), right.glance(run, index), depth + 1)) {
        return false;
      }
    }
    return true;
  }
}
