package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;

/** The operators on lists. A list is filled in place only before anything else has seen it. */
final class ListOperators {
  private ListOperators() {}

  static Object element(Sequence list, Object index) {
    if (!Arithmetic.isWholeNumber(index)) {
      throw new ScriptError("list index must be a whole number");
    }
    long offset = Arithmetic.toLong(index);
    long position = offset < 0 ? offset + list.size() : offset;
    if (position < 0 || position >= list.size()) {
      throw new ScriptError("list index " + BoomerangPrinter.number(index) + " is out of range");
    }
    return list.get((int) position);
  }

  static boolean contains(Run run, Sequence list, Object wanted) {

    for (int index = 0; index < list.size(); index++) {
      run.step(1);

      if (BoomerangValues.equal(run, wanted, list.glance(run, index))) {
        return true;
      }
    }
    return false;
  }

  /** A short right side goes into the left side's spare room, so {@code list + (x,)} is quick. */
  static Sequence concat(Run run, Sequence left, Sequence right) {
    if (left.size() == 0 || right.size() == 0) {
      return left.size() == 0 ? right : left;
    }
    if (right.size() < left.size()) {
      return addFrom(run, right, 1, left.appended(run, right.get(0)));
    }
    Sequence joined = Sequence.withCapacity(run, (long) left.size() + right.size());
    return addFrom(run, right, 0, addFrom(run, left, 0, joined));
  }

  private static Sequence addFrom(Run run, Sequence source, int from, Sequence target) {
    run.scan(4L * source.size());
    for (int index = from; index < source.size(); index++) {
      target.append(run, source.get(index));
    }
    return target;
  }

  static Sequence without(Run run, Sequence list, Sequence unwanted) {
    Sequence kept = Sequence.withCapacity(run, list.size());
    for (int index = 0; index < list.size(); index++) {
      if (!contains(run, unwanted, list.get(index))) {
        kept.append(run, list.get(index));
      }
    }
    return kept;
  }

  static Sequence reversed(Run run, Sequence list) {
    Sequence reversed = Sequence.withCapacity(run, list.size());
    for (int index = list.size() - 1; index >= 0; index--) {
      reversed.append(run, list.get(index));
    }
    return reversed;
  }
}
