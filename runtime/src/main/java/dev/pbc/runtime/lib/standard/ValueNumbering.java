package dev.pbc.runtime.lib.standard;

import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;

/**
 * Gives equal values the same number, as a compiler's value numbering does. A container is looked
 * up by the numbers of its keys and elements, so no two containers are ever compared. That takes
 * linear time, and the steps charged do not depend on which hash codes collide.
 *
 * <p>Values are equal if they have the same type and content. Numbers are compared exactly, the
 * keys of a map in any order, and functions by identity.
 */
final class ValueNumbering {
  /** What a container that holds itself gets in place of a number. */
  static final int CYCLIC = -1;

  private static final int STEPS_PER_DESCRIPTION = 8;

  private final Run run;

  /** The numbers of the values that a table compares in the right way. */
  private final Table plain;

  /** The numbers of the others, by a text that describes each. */
  private final Table described;

  private final CycleGuard ancestors = new CycleGuard();
  private int count;

  ValueNumbering(Run run, int expectedCount) {
    this.run = run;
    plain = Table.emptyMap(run, expectedCount);
    described = Table.empty(run);
  }

  int numberOf(Object value) {
    if (value instanceof Container container) {
      return numberOf(container);
    } else if (value instanceof Regex regex) {
      return intern(described, describe('r').append(regex.pattern()).build());
    } else if (value instanceof Moment moment) {
      return intern(described, describe('m').append(moment.identity()).build());
    }
    // NaN equals nothing, but a table would find it.
    return value instanceof Double real && real.isNaN() ? count++ : intern(plain, value);
  }

  private int numberOf(Container container) {
    if (!ancestors.descend(run, container)) {
      return CYCLIC;
    }
    long[] entries = new long[run.allocateArray(container.size(), Long.BYTES)];
    try (Walk walk = new Walk(run, container)) {
      for (int entry = 0; walk.next(); entry++) {
        int element = numberOf(walk.element());
        if (element == CYCLIC) {
          return CYCLIC;
        }
        entries[entry] = (long) intern(plain, walk.key()) << Integer.SIZE | element;
      }
    }
    ancestors.leave(container);
    run.step(2L * entries.length);
    Arrays.sort(entries);
    StrBuilder description = describe(container instanceof Table ? 't' : 's');
    description.reserve((long) Long.BYTES * entries.length);
    for (long entry : entries) {
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        description.appendCodePoint((int) (entry >>> shift) & 0xFF);
      }
    }
    return intern(described, description.build());
  }

  private StrBuilder describe(char kind) {
    run.step(STEPS_PER_DESCRIPTION);
    return new StrBuilder(run).appendCodePoint(kind);
  }

  private int intern(Table numbers, Object key) {
    if (numbers.get(run, key) instanceof Long known) {
      return known.intValue();
    }
    numbers.add(run, key, (long) count);
    return count++;
  }
}
