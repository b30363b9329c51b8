package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;

/** Compares two values, arrays element by element. Values of different types are unequal. */
final class DeepEquality {
  private final Run run;
  private final DialectRuntime dialect;
  private final CycleGuard leftAncestors;
  private final CycleGuard rightAncestors;
  private int depth;

  private DeepEquality(Run run, DialectRuntime dialect) {
    this.run = run;
    this.dialect = dialect;
    this.leftAncestors = new CycleGuard();
    this.rightAncestors = new CycleGuard();
  }

  static boolean same(Run run, DialectRuntime dialect, Object left, Object right) {
    if (left instanceof Table a && right instanceof Table b) {
      return new DeepEquality(run, dialect).sameArrays(a, b);
    } else if (left instanceof Str a && right instanceof Str b) {
      return a.contentEquals(run, b);
    } else if (Arithmetic.isNumber(left) && Arithmetic.isNumber(right)) {
      return dialect.compareNumbers(run, left, right) == 0;
    } else if (left instanceof Regex a && right instanceof Regex b) {
      return a.pattern().contentEquals(run, b.pattern());
    }
    return left instanceof Moment moment ? moment.isSame(right) : left == right;
  }

  private boolean sameArrays(Table left, Table right) {
    boolean isOne = Container.identityOf(left) == Container.identityOf(right);
    if (isOne || left.size() != right.size()) {
      return isOne;
    }
    // A cycle is an error only if both sides are in one. Otherwise the finite side ends the walk.
    boolean leftIsNew = leftAncestors.descend(run, left);
    boolean rightIsNew = rightAncestors.descend(run, right);
    if (!leftIsNew && !rightIsNew) {
      throw DialectRuntime.containsItself("compare");
    }
    run.descend(++depth);
    for (int position = 0; position < left.end(); position++) {
      run.step(1);
      Object element = left.glanceAt(run, position);
      if (element == null) {
        continue;
      }
      long held = run.mark();
      Object other = right.get(run, left.keyAt(position));
      run.releaseTo(held);
      boolean equal =
          (element instanceof Table a && other instanceof Table b)
              ? sameArrays(a, b)
              : other != null && same(run, dialect, element, other);
      if (!equal) {
        return false;
      }
    }
    depth--;
    if (leftIsNew) {
      leftAncestors.leave(left);
    }
    if (rightIsNew) {
      rightAncestors.leave(right);
    }
    return true;
  }
}
