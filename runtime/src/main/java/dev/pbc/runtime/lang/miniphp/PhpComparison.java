package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Loose and strict comparison. */
final class PhpComparison {
  /** The result for two values that have no order. It means "greater" either way round. */
  private static final int UNORDERED = 1;

  /** No integer has this many digits, leading zeros aside. */
  private static final int OVERFLOWING_DIGITS = 20;

  private PhpComparison() {}

  static boolean equal(Run run, Object a, Object b) {
    if (a instanceof Str x && b instanceof Str y) {
      return x.contentEquals(run, y) || (PhpConversions.mayBeNumeric(x) && compare(run, x, y) == 0);
    }
    return (a instanceof Moment moment && b instanceof Moment)
        ? moment.isSame(b)
        : compare(run, a, b) == 0;
  }

  /** -1, 0 or 1, as {@code <=>} gives. */
  static int compare(Run run, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof Str x && b instanceof Str y && !PhpConversions.mayBeNumeric(y)) {
      return TextSearch.compare(run, x, y);
    }
    if (a instanceof Moment x && b instanceof Moment y) {
      return x.compare(y);
    }
    return Arithmetic.isNumber(a) && Arithmetic.isNumber(b)
        ? compareNumbers(a, b)
        : compare(run, a, b, 0);
  }

  private static int compare(Run run, Object a, Object b, int depth) {
    if (a instanceof Table x && b instanceof Table y) {
      return compareArrays(run, x, y, depth + 1);
    }
    if (a instanceof Instance x && b instanceof Instance y && x != y && x.type() == y.type()) {
      return compareArrays(
          run, PhpMembers.allProperties(run, x), PhpMembers.allProperties(run, y), depth + 1);
    }
    return compareFlat(run, a, b);
  }

  private static int compareArrays(Run run, Table a, Table b, int depth) {
    run.descend(depth);
    if (a == b || a.size() != b.size()) {
      return Integer.compare(a.size(), b.size());
    }
    for (Entries entry = new Entries(run, a); entry.nextAfterGarbage(); ) {
      Object other = b.get(run, entry.key());
      int order = other == null ? UNORDERED : compare(run, entry.value(), other, depth);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static int compareFlat(Run run, Object a, Object b) {
    if (a == Nil.NIL && b instanceof Str text) {
      return text.isEmpty() ? 0 : -1;
    }
    if (b == Nil.NIL && a instanceof Str text) {
      return text.isEmpty() ? 0 : 1;
    }
    if (a == Nil.NIL || b == Nil.NIL || a instanceof Boolean || b instanceof Boolean) {
      return Boolean.compare(PhpConversions.toBool(a), PhpConversions.toBool(b));
    }
    if (a instanceof Moment x && b instanceof Moment y) {
      return x.isLike(y) ? x.compare(y) : UNORDERED;
    }
    if (rank(a) != 0 || rank(b) != 0) {
      return a == b ? 0 : rank(a) < rank(b) ? -1 : 1;
    }
    Object x = PhpConversions.numeric(run, a);
    Object y = x == null ? null : PhpConversions.numeric(run, b);
    if (x != null && y != null) {
      return a instanceof Str left && b instanceof Str right
          ? compareNumericStrings(run, left, x, right, y)
          : compareNumbers(x, y);
    }
    if (isNan(a) || isNan(b)) {
      return UNORDERED;
    }
    return TextSearch.compare(run, PhpConversions.toStr(run, a), PhpConversions.toStr(run, b));
  }

  private static boolean isNan(Object value) {
    return value instanceof Double real && real.isNaN();
  }

  /**
   * Compares two numeric strings by their values, {@code x} and {@code y}. If converting them to
   * floats has lost the difference between them, they are compared as text.
   */
  private static int compareNumericStrings(Run run, Str a, Object x, Str b, Object y) {
    int order = compareNumbers(x, y);
    if (x instanceof Double real && y instanceof Double) {
      boolean blurred =
          order == 0 && (real.isInfinite() || (overflows(run, a) && overflows(run, b)));
      return blurred ? TextSearch.compare(run, a, b) : order;
    }
    // A string that overflows lies beyond every integer, even one that rounds to the same float.
    if (x instanceof Double real && overflows(run, a)) {
      return real < 0 ? -1 : 1;
    }
    if (y instanceof Double real && overflows(run, b)) {
      return real < 0 ? 1 : -1;
    }
    return order;
  }

  /**
   * Whether PHP treats a numeric string that gave a float as an integer that overflowed. It does so
   * if the string has no point or exponent, or if too many digits come before one.
   */
  private static boolean overflows(Run run, Str number) {
    int digits = 0;
    for (int at = 0; at < number.length() && digits < OVERFLOWING_DIGITS; at++) {
      run.step(1);
      int c = number.codePointAt(at);
      if (c == '.' || c == 'e' || c == 'E') {
        return false;
      }
      digits += c <= '9' && c >= (digits == 0 ? '1' : '0') ? 1 : 0;
    }
    return true;
  }

  /** An object is greater than an array, date or time, and those than a scalar. */
  private static int rank(Object value) {
    return PhpConversions.isScalarOrNull(value)
        ? 0
        : (value instanceof Table || value instanceof Moment) ? 1 : 2;
  }

  /** An integer is converted to a double in order to compare it with one. */
  private static int compareNumbers(Object a, Object b) {
    if (!(a instanceof Double || b instanceof Double)) {
      return Arithmetic.compareNumbers(a, b);
    }
    int order = Arithmetic.compare(Arithmetic.toDouble(a), Arithmetic.toDouble(b));
    return order == Arithmetic.UNORDERED ? UNORDERED : order;
  }

  static boolean identical(Run run, Object a, Object b) {
    return identical(run, a, b, 0);
  }

  private static boolean identical(Run run, Object a, Object b, int depth) {
    if (a instanceof Table x && b instanceof Table y) {
      return x == y || (x.size() == y.size() && identicalEntries(run, x, y, depth + 1));
    } else if (a instanceof Str x && b instanceof Str y) {
      return x.contentEquals(run, y);
    } else if (Arithmetic.isReal(a) && Arithmetic.isReal(b)) {
      return Arithmetic.compareNumbers(a, b) == 0;
    } else if (a instanceof Moment moment) {
      return moment.isSame(b);
    }
    return a == b || (a instanceof Long && a.equals(b));
  }

  private static boolean identicalEntries(Run run, Table a, Table b, int depth) {
    run.descend(depth);
    Entries left = new Entries(run, a);
    Entries right = new Entries(run, b);
    while (left.next() && right.next()) {
      if (!identical(run, left.key(), right.key(), depth)
          || !identical(run, left.value(), right.value(), depth)) {
        return false;
      }
    }
    return true;
  }
}
